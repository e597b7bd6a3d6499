-- What a what-if compares: the losses, each market's amounts, the balancing bills with the pools' shared out, VAT, the
-- cost of changed plans, and all that a subject pays.

with payments as (
    select
        market,
        subject_id,
        amount
    from marts.fct_market_amounts
    union all
    select
        'pool_shares' as market,
        subject_id,
        amount
    from marts.fct_shared_bills
    union all
    select
        'plans' as market,
        subject_id,
        amount
    from plan_costs
),

amounts as (
    select * from payments
    union all
    select
        'in_all' as market,
        subject_id,
        sum(amount) as amount
    from payments
    where market != 'balancing'
    group by subject_id
    union all
    select
        'loss' as market,
        subject_id,
        sum(loss) as amount
    from losses
    group by subject_id
    union all
    select
        'vat' as market,
        subject_id,
        sum(vat) as amount
    from marts.fct_market_amounts
    where vat is not null
    group by subject_id
)

select
    market,
    subject_id,
    name,
    amount
from amounts
left join marts.dim_subjects using (subject_id)
