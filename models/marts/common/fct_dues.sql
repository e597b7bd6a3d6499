-- §104, §136 6): what the month's own lines leave each subject to pay or to get. One row per subject with any line.

with totals as (
    select
        month,
        subject_id,
        {{ total('payable') }} as payable,
        {{ total('receivable') }} as receivable,
        {{ total('estimated_payable') }} as estimated_payable,
        {{ total('estimated_receivable') }} as estimated_receivable
    from {{ ref('fct_monthly_totals') }}
    group by all
)

select
    totals.*,
    {{ withheld('totals.payable - totals.receivable', 'subjects') }} as withheld,
    cast(totals.payable - totals.receivable + withheld as decimal(18, 2)) as due
from totals
left join {{ ref('dim_subjects') }} as subjects using (subject_id)
order by totals.subject_id
