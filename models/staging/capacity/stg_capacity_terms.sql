select
    subject_id,
    group_id,
    total_mw,
    deductible_mw,
    hourly_k4,
    flexible_auction,
    valid_from,
    valid_to,
    source_file,
    source_row
from {{ source('capacity', 'capacity_terms') }}
where {{ is_settled('capacity') }}
