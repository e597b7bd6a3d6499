select
    date as operating_date,
    hour,
    price,
    source_file,
    source_row
from {{ source('balancing', 'base_prices') }}
