-- §110-113. One row per region and hour in which it belongs to a temporary zone.

select
    zones.region,
    hours.operating_date,
    hours.hour,
    -- Overlapping periods are refused; min only keeps the other checks' rows single meanwhile.
    min(zones.zone) as zone
from {{ ref('stg_temporary_zones') }} as zones
inner join {{ ref('int_hours') }} as hours
    on
        {{ hour_start('hours.operating_date', 'hours.hour') }}
        between {{ hour_start('zones.from_date', 'zones.from_hour') }}
        and {{ hour_start('zones.to_date', 'zones.to_hour') }}
group by all
