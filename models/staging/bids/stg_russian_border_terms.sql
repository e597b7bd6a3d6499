select
    zone,
    date as operating_date,
    hour,
    allowed_cost,
    excess_cost,
    allowed_kwh,
    excess_kwh,
    coefficient,
    source_file,
    source_row
from {{ source('bids', 'russian_border_terms') }}
