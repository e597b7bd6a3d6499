select
    month,
    debtor_id,
    creditor_id,
    paid_on,
    amount,
    source_file,
    source_row
from {{ source('registry', 'payments') }}
