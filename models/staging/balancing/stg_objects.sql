select
    object_id,
    subject_id,
    name,
    region,
    technology,
    account,
    valid_from,
    valid_to,
    source_file,
    source_row
from {{ source('balancing', 'objects') }}
