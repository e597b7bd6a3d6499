-- §76, §118: what the centre disclosed about the hours of an own month. One row per zone and hour that holds one of
-- the participant's objects; none in a whole market. A term counts only under the direction that uses it.

select
    given.* replace (
        if(given.direction != 'none', given.cost_share_price, null) as cost_share_price,
        if(given.direction = 'none', given.equilibrium_coefficient, null) as equilibrium_coefficient
    )
from {{ ref('stg_market_hours') }} as given
semi join {{ ref('int_balancing__held_zone_hours') }} using (zone, operating_date, hour)
