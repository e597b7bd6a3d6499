-- §123-126: each subject's bill once the providers have shared out their pools' bills. One row per subject.

with bills as (
    select
        month,
        subject_id,
        payable - receivable as billed
    from {{ ref('fct_monthly_totals') }}
),

-- The pool's whole bill is in its provider's, which keeps what it does not charge its members.
shares as (
    select
        month,
        unnest([subject_id, provider_id]) as subject_id,
        unnest([amount, -amount]) as passed_on
    from {{ ref('fct_member_charges') }}
)

select
    month,
    subject_id,
    {{ total('billed') }} as billed_amount,
    {{ total('passed_on') }} as passed_on_amount,
    {{ round_to_tiyn('billed_amount + passed_on_amount') }} as amount
from ({{ union_by_name(['bills', 'shares']) }}) as items
group by month, subject_id
order by subject_id
