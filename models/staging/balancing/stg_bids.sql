select
    bid_id,
    subject_id,
    zone,
    account,
    date as operating_date,
    hour,
    direction,
    price,
    volume_kwh,
    submitted_at,
    source_file,
    source_row
from {{ source('balancing', 'bids') }}
