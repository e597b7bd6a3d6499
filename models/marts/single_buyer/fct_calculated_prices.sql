-- Order 106 appendix 9. One row per period and purpose.

select
    run.month,
    prices.* exclude (renewable_kwh, miner_price)
from {{ ref('int_single_buyer__calculated_prices') }} as prices
cross join {{ ref('stg_run') }} as run
order by prices.period_start, prices.purpose
