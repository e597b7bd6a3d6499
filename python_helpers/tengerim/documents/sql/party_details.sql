-- Each party with its latest details, since a debt is paid to the account that its creditor has now.

select
    subjects.subject_id,
    subjects.name,
    subjects.bin,
    subjects.kind,
    details.address,
    details.iban,
    details.bank,
    details.bic,
    details.kbe,
    details.signatory
from marts.dim_subjects as subjects
left join marts.dim_subject_details as details using (month, subject_id)
qualify row_number() over (partition by subjects.subject_id order by subjects.month desc) = 1
