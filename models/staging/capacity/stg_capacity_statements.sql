select
    subject_id,
    date as operating_date,
    hour,
    working_mw,
    minimum_mw,
    requested_mw,
    possible_mw,
    secondary_regulation_mw,
    ordered_above,
    source_file,
    source_row
from {{ source('capacity', 'capacity_statements') }}
where {{ is_settled('capacity') }}
