-- In which hours did a shortage cost most, and why? The ten dearest zone-hours of each month.

select
    month,
    row_number() over (partition by month order by shortage_price desc, operating_date asc, hour asc, zone asc)
        as position,
    zone,
    operating_date,
    hour,
    shortage_price,
    base_price,
    shortage_kwh,
    direction,
    control_hour,
    emergency,
    bid_amount,
    border_in_amount,
    border_factor,
    centre_amount
from marts.fct_zone_hours
where shortage_price is not null
qualify position <= 10
order by month, position
