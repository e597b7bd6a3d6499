-- Order 118 §11, order 112 §140, S15: what the balancing market cost the single buyer. One row.
-- A closed month keeps its own cost as closed. A correction counts once, in the month that it is booked into.

with single_buyer as (
    select subject_id from {{ ref('stg_subjects') }}
    where kind = 'single_buyer'
),

settled as (
    select {{ total('payable - receivable') }} as amount
    from {{ ref('fct_monthly_totals') }}
    semi join single_buyer using (subject_id)
),

closed as (
    select
        {{ total('lines.amount') }} as amount,
        exists(select 1 from {{ source('balancing_ledger', 'closed_centre_month') }}) as is_closed
    from {{ source('balancing_ledger', 'closed_lines') }} as lines
    semi join single_buyer using (subject_id)
),

booked as (
    select {{ total('corrections.amount') }} as amount
    from {{ source('single_buyer_ledger', 'booked_corrections') }} as corrections
    semi join single_buyer using (subject_id)
    inner join {{ ref('stg_run') }} as run on corrections.booked_month = run.month
)

select
    if(closed.is_closed, closed.amount, settled.amount) as own_cost,
    booked.amount as booked_corrections,
    cast(own_cost + booked.amount as decimal(18, 2)) as balancing_cost,
    cast(settled.amount - own_cost as decimal(18, 2)) as balancing_correction
from settled
cross join closed
cross join booked
