select
    zone,
    date as operating_date,
    hour,
    direction,
    cost_share_price,
    equilibrium_coefficient,
    highest_cap_tariff,
    lowest_cap_tariff,
    source_file,
    source_row
from {{ source('balancing', 'market_hours') }}
