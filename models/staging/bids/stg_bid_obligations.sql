select
    subject_id,
    valid_from,
    valid_to,
    minimum_up_mw,
    minimum_down_mw,
    source_file,
    source_row
from {{ source('bids', 'bid_obligations') }}
