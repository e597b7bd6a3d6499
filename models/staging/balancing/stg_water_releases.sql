select
    object_id,
    valid_from,
    valid_to,
    source_file,
    source_row
from {{ source('balancing', 'water_releases') }}
