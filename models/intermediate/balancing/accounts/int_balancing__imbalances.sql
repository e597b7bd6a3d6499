-- §78: objects are summed first, then generation and consumption are rounded apart.
-- One row per subject, zone, account and hour.

with sums as (
    select
        subject_id,
        zone,
        account,
        operating_date,
        hour,
        {{ round_to_kwh('sum(plan_generation_kwh)') }} as plan_generation_kwh,
        {{ round_to_kwh('sum(plan_consumption_kwh)') }} as plan_consumption_kwh,
        {{ round_to_kwh('sum(fact_generation_kwh)') }} as fact_generation_kwh,
        {{ round_to_kwh('sum(fact_consumption_kwh)') }} as fact_consumption_kwh,
        {{ round_to_kwh('sum(if(agc_storage, 0, agc_kwh))') }} as agc_kwh,
        {{ round_to_kwh('sum(if(agc_storage, agc_kwh, 0))') }} as agc_storage_kwh,
        bool_or(is_estimated) as is_estimated,
        -- Noted here for the warnings, which would otherwise read every object-hour a second time.
        bool_or({{ is_far_from_schedule('object_hours') }}) as has_far_reading
    from {{ ref('int_balancing__object_hours') }} as object_hours
    group by all
)

select
    *,
    plan_generation_kwh - plan_consumption_kwh as plan_kwh,
    fact_generation_kwh - fact_consumption_kwh as fact_kwh,
    plan_kwh - fact_kwh as imbalance_kwh
from sums
