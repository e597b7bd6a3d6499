select
    month,
    subject_id,
    amount,
    reason,
    for_month,
    source_file,
    source_row
from {{ source('common', 'adjustments') }}
