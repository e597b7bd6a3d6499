select
    bid_id,
    kind,
    changed_at,
    price,
    volume_kwh,
    reason,
    source_file,
    source_row
from {{ source('bids', 'bid_changes') }}
