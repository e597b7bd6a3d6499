-- A plan is bought and sold outside the balancing market, so changing it costs money there: a plant's contract price,
-- a producer's cap tariff, or else the base price. A plant that the single buyer pays here has that in its bill.

with changes as (
    select
        object_id,
        date as operating_date,
        hour,
        later.consumption_kwh - later.generation_kwh - earlier.consumption_kwh + earlier.generation_kwh as bought_kwh
    from raw.schedules as later
    inner join raw.earlier_schedules as earlier using (object_id, date, hour)
    where bought_kwh != 0
)

select
    objects.subject_id,
    round(sum(
        changes.bought_kwh::decimal(28, 3) * coalesce(plants.contract_price, tariffs.cap_tariff, prices.base_price)
    ), 2)::decimal(18, 2) as amount
from changes
inner join intermediate.int_balancing__object_days as objects using (object_id, operating_date)
anti join marts.fct_renewable_purchases using (object_id)
left join marts.fct_renewable_hours as plants using (object_id, operating_date, hour)
left join intermediate.int_balancing__base_prices as prices using (operating_date, hour)
left join intermediate.int_balancing__tariff_hours as tariffs
    on
        objects.subject_id = tariffs.subject_id
        and changes.operating_date = tariffs.operating_date and changes.hour = tariffs.hour
group by objects.subject_id
