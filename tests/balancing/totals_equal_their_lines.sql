with movements as (
    select
        subject_id,
        zone,
        greatest(amount, 0) as payable,
        greatest(-amount, 0) as receivable,
        if(is_price_estimated, abs(amount), 0) as estimated
    from {{ ref('fct_settlement_lines') }}
    union all
    select
        subject_id,
        zone,
        -payable as payable,
        -receivable as receivable,
        -estimated_payable - estimated_receivable as estimated
    from {{ ref('fct_monthly_totals') }}
)

select
    subject_id,
    zone,
    sum(payable) as payable_missing,
    sum(receivable) as receivable_missing,
    sum(estimated) as estimated_missing
from movements
group by all
having sum(payable) != 0 or sum(receivable) != 0 or sum(estimated) != 0 or count(payable + receivable) < count(*)
