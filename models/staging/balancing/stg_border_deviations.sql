select
    zone,
    date as operating_date,
    hour,
    country,
    deviation_kwh,
    price,
    source_file,
    source_row
from {{ source('balancing', 'border_deviations') }}
