-- Order 106 §114-115, appendix 8 §2: purchases from producers at their price and hourly rate.
-- One row per producer, kind and hour.

with rates as (
    select
        hours.operating_date,
        hours.hour,
        rates.kind,
        rates.rate
    from {{ ref('int_hours') }} as hours
    inner join {{ ref('hourly_rates') }} as rates
        on {{ in_force('rates', 'hours.operating_date') }} and hours.hour between rates.first_hour and rates.last_hour
),

priced as (
    select
        purchases.* exclude (volume_kwh, price, hourly_rate),
        {{ round_to_kwh('purchases.volume_kwh') }} as volume_kwh,
        purchases.price as given_price,
        purchases.hourly_rate as given_rate,
        if(purchases.kind = 'auction', purchases.price, coalesce(tariffs.cap_tariff, purchases.price)) as price,
        coalesce(rates.rate, purchases.hourly_rate) as hourly_rate
    from {{ ref('stg_wholesale_purchases') }} as purchases
    left join {{ ref('int_balancing__tariff_hours') }} as tariffs using (subject_id, operating_date, hour)
    left join rates using (kind, operating_date, hour)
)

select
    *,
    cast(volume_kwh * price * hourly_rate as decimal(24, 6)) as amount
from priced
