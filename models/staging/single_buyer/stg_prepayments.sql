select
    subject_id,
    date as operating_date,
    amount_with_vat,
    source_file,
    source_row
from {{ source('single_buyer', 'prepayments') }}
where {{ is_settled('wholesale') }}
