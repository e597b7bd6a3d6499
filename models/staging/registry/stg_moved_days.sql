select
    date,
    is_working,
    source_file,
    source_row
from {{ source('registry', 'moved_days') }}
