select
    subject_id,
    kind,
    valid_from,
    valid_to,
    hour,
    price,
    source_file,
    source_row
from {{ source('balancing', 'tariffs') }}
