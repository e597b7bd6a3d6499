select
    region,
    date as operating_date,
    hour,
    weight,
    source_file,
    source_row
from {{ source('balancing', 'load_profiles') }}
