-- §98-3: the surplus goes to the single buyer beside its negative renewable imbalances. One row per surplus line.
-- A closed month keeps its shares (§140).

with shares as (
    select
        takers.subject_id,
        takers.zone,
        takers.account,
        takers.operating_date,
        takers.hour,
        {{ surplus_share('month_results.surplus_to_share', 'takers') }} as amount
    from {{ ref('int_balancing__surplus_takers') }} as takers
    cross join {{ ref('int_balancing__operating_search') }} as month_results
    where not month_results.is_closed
    union all
    select
        subject_id,
        zone,
        account,
        operating_date,
        hour,
        amount
    from {{ source('balancing_ledger', 'closed_lines') }}
    where line_type = 'surplus'
)

select
    *,
    'surplus' as line_type,
    'surplus_share' as pricing_rule,
    cast(0 as bigint) as imbalance_kwh
from shares
where amount != 0
