select
    period_start,
    item,
    name,
    volume_kwh,
    price,
    amount,
    source_file,
    source_row
from {{ source('single_buyer', 'calculated_price_items') }}
where {{ is_settled('single_buyer') }}
