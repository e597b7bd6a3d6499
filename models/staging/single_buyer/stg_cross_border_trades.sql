select
    contract_id,
    direction,
    date as operating_date,
    hour,
    volume_kwh,
    price,
    source_file,
    source_row
from {{ source('single_buyer', 'cross_border_trades') }}
where {{ is_settled('single_buyer') }}
