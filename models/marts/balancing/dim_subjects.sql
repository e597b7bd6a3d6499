select
    run.month,
    subjects.subject_id,
    subjects.bin,
    subjects.name,
    subjects.region,
    subjects.kind,
    coalesce(subjects.production_sharing, false) as production_sharing,
    coalesce(subjects.industrial_complex, false) as industrial_complex,
    coalesce(subjects.hybrid_group, false) as hybrid_group,
    coalesce(subjects.fixed_grid_price, false) as fixed_grid_price
from {{ ref('stg_subjects') }} as subjects
cross join {{ ref('stg_run') }} as run
order by subjects.subject_id
