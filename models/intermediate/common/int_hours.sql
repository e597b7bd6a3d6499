-- §2, R1: every day has 24 hours. One row per hour of the month, or of the month so far.

select
    run.month + cast(days.day_index as integer) as operating_date,
    cast(hours.hour as integer) as hour
from {{ ref('stg_run') }} as run
cross join range(31) as days (day_index)
cross join range(1, 25) as hours (hour)
where days.day_index < day(run.last_date)
order by operating_date, hour
