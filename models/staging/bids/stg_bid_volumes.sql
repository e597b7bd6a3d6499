select
    bid_id,
    minute,
    object_id,
    volume_kwh,
    source_file,
    source_row
from {{ source('bids', 'bid_volumes') }}
