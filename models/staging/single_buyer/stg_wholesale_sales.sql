select
    subject_id,
    buyer_class,
    date as operating_date,
    hour,
    volume_kwh,
    minimum_kwh,
    requested_kwh,
    miner_price,
    source_file,
    source_row
from {{ source('single_buyer', 'wholesale_sales') }}
where {{ is_settled('wholesale') }}
