{{ config(schema='refusals', tags=['refusals']) }}

-- Rows that a settlement cannot do without. One row per fault.

with special_subjects as (
    select
        {{ file_of(ref('stg_subjects'), 'subjects') }} as source_file,
        subjects.source_row,
        'kind' as column_name,
        'exactly one subject must be of kind ' || kinds.kind || ', and there are '
        || count(subjects.kind) over (partition by kinds.kind) as cause
    from (values ('system_operator'), ('single_buyer'), ('settlement_centre')) as kinds (kind)
    left join {{ ref('stg_subjects') }} as subjects using (kind)
    qualify count(subjects.kind) over (partition by kinds.kind) != 1
),

centre_month as (
    select
        {{ file_of(ref('stg_centre_months'), 'centre_months') }} as source_file,
        'month' as column_name,
        'there is no row for ' || strftime(run.month, '%Y-%m') as cause
    from {{ ref('stg_run') }} as run
    anti join {{ ref('stg_centre_months') }} using (month)
),

no_objects as (
    select
        {{ file_of(ref('stg_objects'), 'objects') }} as source_file,
        'object_id' as column_name,
        'no object is in service in this month' as cause
    where not exists (select 1 from {{ ref('int_balancing__object_days') }})
),

monthly_readings as (select * from {{ ref('stg_monthly_readings') }}),

object_hours as (
    select
        if(
            missing.input = 'schedules',
            {{ file_of(ref('stg_schedules'), 'schedules') }},
            {{ file_of(ref('stg_meter_readings'), 'meter_readings') }}
        ) as source_file,
        'hour' as column_name,
        'missing hour: object ' || missing.object_id || ' has no '
        || if(missing.input = 'schedules', 'schedule', 'reading') || ' for ' || {{ hours_in_words('missing.hour') }}
        || ' of ' || missing.operating_date
        || if(missing.input = 'schedules', '', ', and no monthly reading to fill it from (§80)') as cause
    from {{ ref('int_balancing__missing_hours') }} as missing
    anti join monthly_readings on missing.object_id = monthly_readings.object_id and missing.input = 'meter_readings'
    group by missing.input, missing.object_id, missing.operating_date
),

estimates as (select * from {{ ref('int_balancing__estimated_readings') }}),

profiles as (
    select
        {{ file_of(ref('stg_load_profiles'), 'load_profiles') }} as source_file,
        'weight' as column_name,
        'missing hour: region ' || region || ' has no weight for ' || {{ hours_in_words('hour') }} || ' of '
        || operating_date || ', which is needed to fill the readings of object ' || min(object_id) || ' (§80)' as cause
    from estimates
    where not has_profile
    group by region, operating_date
),

weightless_gaps as (
    select
        {{ file_of(ref('stg_load_profiles'), 'load_profiles') }} as source_file,
        'weight' as column_name,
        'region ' || region || ' has a weight of 0 for every missing hour of object ' || object_id
        || ', so its monthly reading cannot be spread (§80)' as cause
    from estimates
    group by region, object_id
    having bool_and(has_profile and not has_weight)
),

negative_remainders as (
    {% for flow in ['generation', 'consumption'] %}
        select distinct
            monthly_readings.source_file,
            monthly_readings.source_row,
            '{{ flow }}_kwh' as column_name,
            'the monthly reading of object ' || estimates.object_id || ' is ' || -estimates.{{ flow }}_left_kwh
            || ' kWh below its hourly readings, so the remainder for its missing hours is negative (§80)' as cause
        from estimates
        inner join monthly_readings using (object_id)
        where estimates.{{ flow }}_left_kwh < 0
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

base_price_days as (
    select
        {{ file_of(ref('stg_base_prices'), 'base_prices') }} as source_file,
        'price' as column_name,
        case
            when exists (select 1 from {{ ref('stg_base_prices') }})
                then
                    'missing hour: there is no base price for ' || {{ hours_in_words('prices.hour') }} || ' of '
                    || prices.operating_date
            when exists (select 1 from {{ source('balancing_ledger', 'earlier_base_prices') }})
                then
                    'the actual base price is negative in ' || {{ hours_in_words('prices.hour') }} || ' of '
                    || {{ actual_date_of('prices.operating_date') }} || ' and cannot be a forecast: give base_prices'
            else
                'there is no base price for this month: give base_prices, or first publish '
                || strftime({{ actual_date_of('prices.operating_date') }}, '%Y-%m')
                || ' with the single buyer''s inputs, so that its actual prices become the forecast'
        end as cause
    from {{ ref('int_balancing__base_prices') }} as prices
    anti join {{ ref('stg_base_prices') }} using (operating_date, hour)
    where prices.base_price is null
    group by prices.operating_date
),

base_prices as (select distinct * from base_price_days),

region_days as (
    select distinct
        region,
        base_zone,
        operating_date
    from {{ ref('int_balancing__object_days') }}
),

held_zone_hours as (
    select distinct
        coalesce(temporary_zones.zone, region_days.base_zone) as zone,
        hours.operating_date,
        hours.hour
    from region_days
    inner join {{ ref('int_hours') }} as hours using (operating_date)
    left join {{ ref('int_balancing__temporary_zone_hours') }} as temporary_zones using (region, operating_date, hour)
),

zone_hours as (
    select
        {{ file_of(ref('stg_zone_hours'), 'zone_hours') }} as source_file,
        'hour' as column_name,
        'missing hour: zone ' || held.zone || ' has no row for ' || {{ hours_in_words('held.hour') }} || ' of '
        || held.operating_date as cause
    from held_zone_hours as held
    anti join {{ ref('stg_zone_hours') }} using (zone, operating_date, hour)
    group by held.zone, held.operating_date
),

borders_without_hour as (
    select
        borders.source_file,
        borders.source_row,
        'zone' as column_name,
        'zone ' || borders.zone || ' has no row in zone_hours for hour ' || borders.hour || ' of '
        || borders.operating_date as cause
    from {{ ref('stg_border_deviations') }} as borders
    anti join {{ ref('stg_zone_hours') }} using (zone, operating_date, hour)
    anti join held_zone_hours using (zone, operating_date, hour)
)

{{ union_by_name([
    'special_subjects', 'centre_month', 'no_objects', 'object_hours', 'profiles', 'weightless_gaps',
    'negative_remainders', 'base_prices', 'zone_hours', 'borders_without_hour'
]) }}
