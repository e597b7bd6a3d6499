-- §104: what was withheld up to the month from each subject that has given no agreement since.

select
    subjects.subject_id,
    subjects.name,
    subjects.bin,
    dues.withheld,
    strftime(dues.month, '%Y-%m') as held_for
from marts.fct_dues as dues
inner join marts.dim_subjects as subjects using (month, subject_id)
anti join marts.dim_subject_details as details
    on
        dues.subject_id = details.subject_id and details.month between dues.month and $month
        and details.transfer_agreement is not null
where dues.month <= $month and dues.withheld != 0
order by subjects.subject_id, dues.month
