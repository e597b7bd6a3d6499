select
    object_id,
    valid_from,
    valid_to,
    installed_mw,
    up_mw_per_minute,
    down_mw_per_minute,
    source_file,
    source_row
from {{ source('bids', 'ramp_rates') }}
