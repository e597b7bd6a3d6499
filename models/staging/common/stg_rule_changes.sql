select
    parameter,
    value,
    valid_from,
    valid_to,
    source,
    source_file,
    source_row
from {{ source('common', 'rule_changes') }}
