select
    object_id,
    date as operating_date,
    hour,
    generation_kwh,
    consumption_kwh,
    source_file,
    source_row
from {{ source('balancing', 'schedules') }}
