-- In the month so far, and only if asked, the plan stands in for a reading that nothing else gives.
-- One row per object and hour.

select
    object_id,
    operating_date,
    hour,
    schedules.generation_kwh,
    schedules.consumption_kwh
from {{ ref('int_balancing__missing_hours') }} as missing
anti join {{ ref('stg_monthly_readings') }} using (object_id)
inner join {{ ref('stg_schedules') }} as schedules using (object_id, operating_date, hour)
where missing.input = 'meter_readings' and (select run.has_stand_ins from {{ ref('stg_run') }} as run)
