{{ config(materialized='view') }}

-- §92, §96, §98: the imbalance lines that share their hour's costs, so that their price moves with the operating
-- amount. One row per such line.

select
    *,
    imbalance_kwh > 0 as is_shortage
from {{ ref('int_balancing__own_prices') }}
where line_type = 'imbalance' and (direction = 'none' or {{ is_carrying('imbalance_kwh', 'direction') }})
