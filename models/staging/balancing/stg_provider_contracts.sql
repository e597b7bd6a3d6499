select
    subject_id,
    provider_id,
    zone,
    valid_from,
    valid_to,
    fee_share,
    source_file,
    source_row
from {{ source('balancing', 'provider_contracts') }}
