select
    subject_id,
    month,
    delivered_mw,
    source_file,
    source_row
from {{ source('capacity', 'bilateral_deliveries') }}
where {{ is_settled('capacity') }}
