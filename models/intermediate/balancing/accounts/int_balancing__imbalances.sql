{{ config(materialized='view') }}

-- §78: objects are summed first, then generation and consumption are rounded apart.
-- One row per subject, zone, account and hour. fct_imbalances stores them, so read them there.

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
        bool_or(is_estimated) as is_estimated
    from {{ ref('fct_object_hours') }}
    group by all
)

select
    *,
    plan_generation_kwh - plan_consumption_kwh as plan_kwh,
    fact_generation_kwh - fact_consumption_kwh as fact_kwh,
    plan_kwh - fact_kwh as imbalance_kwh
from sums
