-- §73-75. One row per zone, hour and country.

select
    cast(date_trunc('month', operating_date) as date) as month,
    zone,
    operating_date,
    hour,
    country,
    deviation_kwh,
    price,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('int_balancing__border_prices') }}
