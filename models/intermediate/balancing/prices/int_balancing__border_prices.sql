-- §73-75: deviations in whole kWh, with their prices. One row per zone, hour and country.

select
    zone,
    operating_date,
    hour,
    country,
    {{ round_to_kwh('deviation_kwh') }} as deviation_kwh,
    price,
    source_file,
    source_row
from {{ ref('stg_border_deviations') }}
