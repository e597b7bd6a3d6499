-- §98-3: the single buyer's negative renewable imbalances, which share the month's surplus. One row per such line.

select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    -imbalance_kwh as excess_kwh,
    cast(-sum(imbalance_kwh) over () as bigint) as month_excess_kwh
from {{ ref('int_balancing__own_prices') }}
where account = 'renewable' and line_type = 'imbalance' and imbalance_kwh < 0
