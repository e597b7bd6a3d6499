select
    object_id,
    counterparty,
    price,
    signed_on,
    valid_from,
    valid_to,
    agc_storage,
    source_file,
    source_row
from {{ source('balancing', 'renewable_contracts') }}
