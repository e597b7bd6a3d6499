select
    object_id,
    month,
    generation_kwh,
    consumption_kwh,
    source_file,
    source_row
from {{ source('balancing', 'monthly_readings') }}
