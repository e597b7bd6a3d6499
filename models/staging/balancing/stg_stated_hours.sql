select
    subject_id,
    date as operating_date,
    hour,
    side,
    volume_kwh,
    price,
    amount,
    source_file,
    source_row
from {{ source('balancing', 'stated_hours') }}
