-- §107-113. One row per zone and hour that holds an object.

with region_days as (
    select distinct
        region,
        base_zone,
        operating_date
    from {{ ref('int_balancing__object_days') }}
)

select distinct
    coalesce(temporary_zones.zone, region_days.base_zone) as zone,
    hours.operating_date,
    hours.hour
from region_days
inner join {{ ref('int_hours') }} as hours using (operating_date)
left join {{ ref('int_balancing__temporary_zone_hours') }} as temporary_zones using (region, operating_date, hour)
