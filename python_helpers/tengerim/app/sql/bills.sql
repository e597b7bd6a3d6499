-- Each subject's balancing bill and its `losses`, or the one subject's.

with totals as (
    select
        subject_id,
        sum(payable) as payable,
        sum(receivable) as receivable,
        sum(payable - receivable) as net,
        sum(estimated_lines) as estimated_lines
    from marts.fct_monthly_totals
    where month = $month
    group by subject_id
),

costs as (
    select
        subject_id,
        sum(loss) as loss
    from losses
    group by subject_id
)

select
    subject_id,
    subjects.name,
    subjects.bin,
    totals.* exclude (subject_id),
    costs.loss,
    nullif(shared.passed_on_amount, 0) as passed_on_amount,
    likely.likely_amount,
    likely.low_amount,
    likely.high_amount
from marts.dim_subjects as subjects
left join totals using (subject_id)
left join costs using (subject_id)
left join marts.fct_shared_bills as shared using (month, subject_id)
left join marts.fct_likely_bills as likely using (month, subject_id)
where subjects.month = $month and subject_id = coalesce($subject, subject_id)
order by abs(totals.net) desc nulls last, subject_id asc
