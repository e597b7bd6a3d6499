select
    bid_id,
    minute,
    volume_kwh,
    confirmed,
    source_file,
    source_row
from {{ source('balancing', 'activations') }}
