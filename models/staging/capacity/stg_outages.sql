select
    unit_id,
    kind,
    equipment,
    started_at,
    ended_at,
    nominal_end_at,
    limit_mw,
    source_file,
    source_row
from {{ source('capacity', 'outages') }}
where {{ is_settled('capacity') }}
