-- Sharing lines of one hour, sign and own price get one price, so the search for the operating amount prices groups.
-- One row per zone, hour, sign and own price.

select
    zone,
    operating_date,
    hour,
    is_shortage,
    own_price,
    {{ total_kwh('imbalance_kwh', 'not is_hypothetical') }} as imbalance_kwh,
    {{ total(amount_at('abs(imbalance_kwh)', 'equilibrium_price'), 'not is_hypothetical') }} as equilibrium_value
from {{ ref('int_balancing__sharing_lines') }}
group by all
