select
    unit_id,
    load_gcal,
    minimum_mw,
    source_file,
    source_row
from {{ source('capacity', 'heat_curves') }}
where {{ is_settled('capacity') }}
