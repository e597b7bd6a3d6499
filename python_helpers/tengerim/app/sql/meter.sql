-- An object's plan and reading in each hour, and whether screening suspects the reading.

select
    hours.hour,
    day(hours.operating_date) as day,
    hours.plan_generation_kwh + hours.plan_consumption_kwh as plan_kwh,
    hours.fact_generation_kwh + hours.fact_consumption_kwh as fact_kwh,
    hours.hour_id in (
        select suspects.hour_id from marts.fct_suspect_readings as suspects
        where suspects.object_id = $object
    ) as is_suspect
from marts.fct_object_hours as hours
where hours.month = $month and hours.object_id = $object
order by hours.hour_id
