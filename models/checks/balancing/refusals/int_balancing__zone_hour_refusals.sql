-- Hours in which a zone has an object or a border deviation, and no reported result. One row per fault.

with run as (select * from {{ ref('stg_run') }}),

held_zone_hours as (select * from {{ ref('int_balancing__held_zone_hours') }}),

unreported_days as (
    select
        held.zone,
        held.operating_date,
        {{ worded_hours('held.hour') }} as hours
    from held_zone_hours as held
    anti join {{ ref('int_balancing__directions') }} using (zone, operating_date, hour)
    where not {{ is_plants_alone() }}
    group by held.zone, held.operating_date
),

zone_hours as (
    select
        if(
            run.is_own,
            {{ file_of(ref('stg_market_hours'), 'market_hours') }},
            {{ file_of(ref('stg_zone_hours'), 'zone_hours') }}
        ) as source_file,
        'hour' as column_name,
        {{ worded(
            'missing hour: zone {zone} has no row for {hours} of {day}',
            zone='zone', hours='hours', day='operating_date'
        ) }} as cause
    from unreported_days
    cross join run
),

borders_without_hour as (
    select
        borders.source_file,
        borders.source_row,
        'zone' as column_name,
        {{ worded(
            'zone {zone} has no row in zone_hours for hour {hour} of {day}',
            zone='zone', hour='hour', day='operating_date'
        ) }} as cause
    from {{ ref('stg_border_deviations') }} as borders
    anti join {{ ref('stg_zone_hours') }} using (zone, operating_date, hour)
    anti join held_zone_hours using (zone, operating_date, hour)
)

{{ faults(['zone_hours', 'borders_without_hour']) }}
