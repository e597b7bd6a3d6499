select
    object_id,
    date as operating_date,
    hour,
    imbalance_kwh,
    source_file,
    source_row
from {{ source('balancing', 'agc_imbalances') }}
