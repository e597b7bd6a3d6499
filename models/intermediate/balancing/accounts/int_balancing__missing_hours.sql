-- One row per input, object and hour in service that has no schedule or no reading.

with expected as (
    select
        inputs.input,
        object_days.object_id,
        object_days.region,
        object_days.operating_date
    from {{ ref('int_balancing__object_days') }} as object_days
    cross join (values ('schedules'), ('meter_readings')) as inputs (input)
),

short_days as (
    select
        expected.*,
        coalesce(day_totals.hours_present, 0) as hours_present
    from expected
    left join {{ ref('int_balancing__day_totals') }} as day_totals using (input, object_id, operating_date)
    where bit_count(coalesce(day_totals.hours_present, 0)) < 24
)

select
    short_days.input,
    short_days.object_id,
    short_days.region,
    short_days.operating_date,
    cast(hours.hour as integer) as hour
from short_days
cross join range(1, 25) as hours (hour)
where (short_days.hours_present >> (hours.hour - 1)) % 2 = 0
