-- Hours in which an object has no schedule, or no reading and none to fill it from (§80). One row per fault.

with monthly_readings as (select * from {{ ref('stg_monthly_readings') }}),

short_days as (
    select
        missing.input,
        missing.object_id,
        missing.operating_date,
        {{ worded_hours('missing.hour') }} as hours
    from {{ ref('int_balancing__missing_hours') }} as missing
    anti join monthly_readings on missing.object_id = monthly_readings.object_id and missing.input = 'meter_readings'
    where missing.input = 'schedules' or not (select run.has_stand_ins from {{ ref('stg_run') }} as run)
    group by missing.input, missing.object_id, missing.operating_date
),

object_hours as (
    select
        if(
            missing.input = 'schedules',
            {{ file_of(ref('stg_schedules'), 'schedules') }},
            {{ file_of(ref('stg_meter_readings'), 'meter_readings') }}
        ) as source_file,
        cast(null as integer) as source_row,
        'hour' as column_name,
        case missing.input
            when 'schedules'
                then {{ worded(
                    'missing hour: object {object} has no schedule for {hours} of {day}',
                    object='object_id', hours='hours', day='operating_date'
                ) }}
            else {{ worded(
                'missing hour: object {object} has no reading for {hours} of {day}, and no monthly reading to fill it '
                'from (§80)', object='object_id', hours='hours', day='operating_date'
            ) }}
        end as cause
    from short_days as missing
)

{{ faults(['object_hours']) }}
