-- Moves a subject's plans so that its forecast errors are multiplied by a factor. What frequency control caused is no
-- error, nor is an hour with a command or an activated bid. Energy that would go below 0 is counted the other way.

update raw.schedules as plans
set
    generation_kwh = greatest(moved.generation_kwh, 0) - least(moved.consumption_kwh, 0),
    consumption_kwh = greatest(moved.consumption_kwh, 0) - least(moved.generation_kwh, 0)
from (
    select
        hours.object_id,
        hours.operating_date,
        hours.hour,
        round(
            hours.fact_generation_kwh + hours.agc_kwh + $factor::decimal(9, 4)
            * (hours.plan_generation_kwh - hours.fact_generation_kwh - hours.agc_kwh)::decimal(28, 3), 3
        ) as generation_kwh,
        round(
            hours.fact_consumption_kwh
            + $factor::decimal(9, 4) * (hours.plan_consumption_kwh - hours.fact_consumption_kwh)::decimal(28, 3), 3
        ) as consumption_kwh
    from intermediate.int_balancing__object_hours as hours
    anti join intermediate.int_balancing__commands using (subject_id, zone, account, operating_date, hour)
    anti join intermediate.int_balancing__activated_bids using (subject_id, zone, account, operating_date, hour)
    where hours.subject_id = $subject
) as moved
where plans.object_id = moved.object_id and plans.date = moved.operating_date and plans.hour = moved.hour
