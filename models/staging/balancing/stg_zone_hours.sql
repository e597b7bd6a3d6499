select
    zone,
    date as operating_date,
    hour,
    resulting_imbalance_kwh,
    control_hour,
    emergency,
    system_unavailable,
    source_file,
    source_row
from {{ source('balancing', 'zone_hours') }}
