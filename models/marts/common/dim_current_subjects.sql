-- One row per subject. Published data keeps each subject's row of the latest month that has it.

select
    subjects.month,
    subjects.subject_id,
    subjects.bin,
    subjects.name,
    subjects.region,
    subjects.kind,
    subjects.production_sharing,
    subjects.industrial_complex,
    subjects.hybrid_group,
    subjects.fixed_grid_price,
    {{ labels('kind', 'subjects.kind', 'kind') }},
    {{ labels('region', 'subjects.region', 'region') }}
from {{ ref('dim_subjects') }} as subjects
order by subjects.subject_id
