-- What documents show of a subject beside its name. One row per subject.

select
    run.month,
    subjects.subject_id,
    subjects.address,
    subjects.iban,
    subjects.bank,
    subjects.bic,
    subjects.kbe,
    subjects.signatory,
    subjects.transfer_agreement
from {{ ref('stg_subjects') }} as subjects
cross join {{ ref('stg_run') }} as run
order by subjects.subject_id
