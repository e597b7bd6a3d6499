-- The balancing bill of each of `subjects` with its `losses`, or the one subject's.

with costs as (
    select
        subject_id,
        sum(loss) as loss
    from losses
    group by subject_id
)

select
    subjects.subject_id,
    subjects.name,
    subjects.bin,
    subjects.payable,
    subjects.receivable,
    subjects.net,
    subjects.estimated_lines,
    costs.loss,
    nullif(shared.passed_on_amount, 0) as passed_on_amount,
    likely.likely_amount,
    likely.low_amount,
    likely.high_amount
from subjects
left join costs on subjects.subject_id = costs.subject_id
left join marts.fct_shared_bills as shared on subjects.subject_id = shared.subject_id and shared.month = $month
left join marts.fct_likely_bills as likely on subjects.subject_id = likely.subject_id and likely.month = $month
where subjects.subject_id = coalesce($subject, subjects.subject_id)
order by abs(subjects.net) desc nulls last, subjects.subject_id asc
