{{ config(materialized='view') }}

-- Lines that nobody is billed for, and that sharing a pool's bill needs the prices of. They pass through the same
-- pricing models as real lines, and count in no hour's sums. One row per subject, zone, account and hour.

-- What each account in a pool would have traded alone. A grid would fall under §88.
select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    if(is_grid, 'grid', 'imbalance') as line_type,
    remainder_kwh as imbalance_kwh,
    plan_kwh,
    has_fixed_grid_price
from {{ ref('int_balancing__remainders') }}
where pool_account = 'pool' and line_type = 'imbalance' and remainder_kwh != 0
union all by name
-- A pool whose kWh come to 0 has no line, and still has an own price.
select
    provider_id as subject_id,
    zone,
    'pool' as account,
    operating_date,
    hour,
    'imbalance' as line_type,
    0 as imbalance_kwh
from {{ ref('int_balancing__pool_hours') }}
where not is_member
