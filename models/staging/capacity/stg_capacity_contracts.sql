select
    contract_id,
    seller_id,
    buyer_id,
    volume_mw,
    price,
    valid_from,
    valid_to,
    source_file,
    source_row
from {{ source('capacity', 'capacity_contracts') }}
where {{ is_settled('capacity') }}
