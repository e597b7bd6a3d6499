select
    subject_id,
    bin,
    name,
    region,
    kind,
    production_sharing,
    industrial_complex,
    hybrid_group,
    fixed_grid_price,
    source_file,
    source_row
from {{ source('balancing', 'subjects') }}
