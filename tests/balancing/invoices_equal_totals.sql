with movements as (
    select
        subject_id,
        if(issued_by = 'centre', amount, 0) as payable,
        if(issued_by = 'subject', amount, 0) as receivable,
        amount_with_vat - vat - amount as vat_gap
    from {{ ref('fct_invoices') }}
    union all
    select
        subject_id,
        -payable as payable,
        -receivable as receivable,
        0 as vat_gap
    from {{ ref('fct_monthly_totals') }}
)

select
    subject_id,
    sum(payable) as payable_difference,
    sum(receivable) as receivable_difference
from movements
group by all
having sum(payable) != 0 or sum(receivable) != 0 or bool_or(vat_gap is distinct from 0)
