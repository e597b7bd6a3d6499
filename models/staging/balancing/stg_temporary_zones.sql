select
    zone,
    region,
    from_date,
    from_hour,
    to_date,
    to_hour,
    source_file,
    source_row
from {{ source('balancing', 'temporary_zones') }}
