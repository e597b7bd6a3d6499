-- This folder's rows and those of published months. The latest word on a violation holds.

with statements as (
    select
        violations.*,
        run.month as source_month
    from {{ source('capacity', 'capacity_violations') }} as violations
    cross join {{ ref('stg_run') }} as run
    union all by name
    select * from {{ source('capacity_ledger', 'recorded_capacity_violations') }}
)

select
    subject_id,
    kind,
    valid_from,
    valid_to,
    found_on,
    source_file,
    source_row
from statements
where {{ is_settled('capacity') }}
qualify source_month = max(source_month) over (partition by subject_id, kind, valid_from) and withdrawn is not true
