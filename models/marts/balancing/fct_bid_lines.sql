-- §65, §69. One row per bid line.

select
    cast(date_trunc('month', operating_date) as date) as month,
    bid_id,
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    direction,
    cast(price as decimal(18, 2)) as price,
    activated_kwh,
    delivered_kwh,
    delivery,
    factor,
    amount,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('int_balancing__bid_lines') }}
