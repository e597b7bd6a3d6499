{{ config(materialized='view') }}

-- §77-80, §88-2, §125, R2: each object's zone, account, plan and fact. One row per object and hour in service.
-- fct_object_hours stores these millions of rows. Read them there, and spare the joins.

with facts as (
    {% for model in ['stg_meter_readings', 'int_balancing__estimated_readings', 'int_balancing__stand_in_readings'] %}
        select
            object_id,
            operating_date,
            hour,
            generation_kwh,
            consumption_kwh,
            {{ not loop.first }} as is_estimated
        from {{ ref(model) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

located as (
    select
        object_days.*,
        schedules.hour,
        coalesce(temporary_zones.zone, object_days.base_zone) as zone,
        schedules.generation_kwh as plan_generation_kwh,
        schedules.consumption_kwh as plan_consumption_kwh,
        facts.generation_kwh as fact_generation_kwh,
        facts.consumption_kwh as fact_consumption_kwh,
        coalesce(facts.is_estimated, false) as is_estimated,
        -- Frequency control has rows only for the hours in which it acted.
        coalesce(agc.imbalance_kwh, 0) as agc_kwh
    from {{ ref('stg_schedules') }} as schedules
    left join facts using (object_id, operating_date, hour)
    inner join {{ ref('int_balancing__object_days') }} as object_days using (object_id, operating_date)
    left join {{ ref('stg_agc_imbalances') }} as agc using (object_id, operating_date, hour)
    left join {{ ref('int_balancing__temporary_zone_hours') }} as temporary_zones
        on
            object_days.region = temporary_zones.region
            and schedules.operating_date = temporary_zones.operating_date
            and schedules.hour = temporary_zones.hour
),

special_tariffs as (
    select * from {{ ref('int_balancing__tariff_hours') }}
    where investment_tariff is not null or intergovernmental_tariff is not null
),

pooled_or_regulating as (
    {% for model in ['activated_bids', 'commands', 'pool_hours'] %}
        select
            subject_id,
            zone,
            operating_date,
            hour
        from {{ ref('int_balancing__' ~ model) }}
        {% if loop.last %}where is_member{% else %}union{% endif %}
    {% endfor %}
)

select
    located.* exclude (marked_account, in_water_release),
    case
        when located.has_renewable_contract then if(located.technology = 'waste', 'waste', 'renewable')
        when located.marked_account = 'investment' and special_tariffs.investment_tariff is not null then 'investment'
        when located.marked_account = 'intergovernmental' and special_tariffs.intergovernmental_tariff is not null
            then 'intergovernmental'
        when located.marked_account = 'supply' then 'supply'
        when located.in_water_release and pooled_or_regulating.hour is null then 'hydro'
        else 'main'
    end as account
from located
-- Few objects need either look-up. The others ask for no subject, which costs nothing.
left join special_tariffs
    on
        if(located.marked_account in ('investment', 'intergovernmental'), located.subject_id, null)
        = special_tariffs.subject_id
        and located.operating_date = special_tariffs.operating_date
        and located.hour = special_tariffs.hour
left join pooled_or_regulating
    on
        if(located.in_water_release, located.subject_id, null) = pooled_or_regulating.subject_id
        and located.zone = pooled_or_regulating.zone
        and located.operating_date = pooled_or_regulating.operating_date
        and located.hour = pooled_or_regulating.hour
