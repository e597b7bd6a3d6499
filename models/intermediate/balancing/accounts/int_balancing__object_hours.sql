{{ config(materialized='view') }}

-- §77-80, §88-2, §125, R2: each object's zone, account, plan and fact. One row per object and hour in service.
-- fct_object_hours stores these millions of rows. Read them there, and spare the joins.

with located as (
    select
        object_days.*,
        schedules.hour,
        coalesce(temporary_zones.zone, object_days.base_zone) as zone,
        schedules.generation_kwh as plan_generation_kwh,
        schedules.consumption_kwh as plan_consumption_kwh,
        coalesce(readings.generation_kwh, estimates.generation_kwh) as fact_generation_kwh,
        coalesce(readings.consumption_kwh, estimates.consumption_kwh) as fact_consumption_kwh,
        estimates.hour is not null as is_estimated,
        -- Frequency control has rows only for the hours in which it acted.
        coalesce(agc.imbalance_kwh, 0) as agc_kwh
    from {{ ref('stg_schedules') }} as schedules
    left join {{ ref('stg_meter_readings') }} as readings using (object_id, operating_date, hour)
    inner join {{ ref('int_balancing__object_days') }} as object_days using (object_id, operating_date)
    left join {{ ref('int_balancing__estimated_readings') }} as estimates using (object_id, operating_date, hour)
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
left join special_tariffs using (subject_id, operating_date, hour)
left join pooled_or_regulating using (subject_id, zone, operating_date, hour)
