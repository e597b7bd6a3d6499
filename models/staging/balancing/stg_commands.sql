select
    subject_id,
    zone,
    account,
    date as operating_date,
    hour,
    kind,
    source_file,
    source_row
from {{ source('balancing', 'commands') }}
