select
    subject_id,
    kind,
    date as operating_date,
    hour,
    volume_kwh,
    price,
    hourly_rate,
    source_file,
    source_row
from {{ source('single_buyer', 'wholesale_purchases') }}
where {{ is_settled('wholesale') }}
