-- §32-34: both cap tariffs, which hold for every zone. One row per hour.

select
    cast(date_trunc('month', hours.operating_date) as date) as month,
    hours.operating_date,
    hours.hour,
    limits.up_price_limit,
    limits.down_price_limit,
    {{ hour_id('hours.operating_date', 'hours.hour') }} as hour_id
from {{ ref('int_hours') }} as hours
left join {{ ref('int_balancing__cap_limits') }} as limits using (operating_date, hour)
where {{ is_settled('ranked_lists') }}
order by hours.operating_date, hours.hour
