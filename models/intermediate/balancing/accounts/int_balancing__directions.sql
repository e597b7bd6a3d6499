-- §29-31, R4, R5. One row per zone and hour. A closed month keeps its directions (§140), and an own month takes them
-- as published.

with activations as (
    select
        zone,
        operating_date,
        hour,
        -- Both directions in one hour are refused (§20).
        max(direction) as direction
    from {{ ref('int_balancing__activated_bids') }}
    group by all
)

select
    zone_hours.zone,
    zone_hours.operating_date,
    zone_hours.hour,
    {{ round_to_kwh('zone_hours.resulting_imbalance_kwh') }} as resulting_imbalance_kwh,
    zone_hours.control_hour,
    coalesce(zone_hours.emergency, false) as emergency,
    coalesce(zone_hours.system_unavailable, false) as system_unavailable,
    case
        when closed.direction is not null then closed.direction
        when activations.direction is not null then activations.direction
        when zone_hours.system_unavailable or round(zone_hours.resulting_imbalance_kwh) = 0 then 'none'
        when zone_hours.resulting_imbalance_kwh > 0 then 'up'
        when zone_hours.resulting_imbalance_kwh < 0 then 'down'
    end as direction
from {{ ref('stg_zone_hours') }} as zone_hours
left join activations using (zone, operating_date, hour)
left join {{ source('balancing_ledger', 'closed_zone_hours') }} as closed using (zone, operating_date, hour)
union all by name
select
    zone,
    operating_date,
    hour,
    direction
from {{ ref('int_balancing__market_hours') }}
