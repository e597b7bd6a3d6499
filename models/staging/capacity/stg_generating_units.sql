select
    unit_id,
    subject_id,
    installed_mw,
    valid_from,
    valid_to,
    source_file,
    source_row
from {{ source('capacity', 'generating_units') }}
where {{ is_settled('capacity') }}
