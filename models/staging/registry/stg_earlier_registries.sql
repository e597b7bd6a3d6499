select
    month,
    debtor_id,
    creditor_id,
    amount,
    source_file,
    source_row
from {{ source('registry', 'earlier_registries') }}
