-- §107, §110-113. One row per zone. Published data keeps each zone's row of the latest month that has it.

with members as (
    select
        base_zone as zone,
        region,
        false as is_temporary
    from {{ ref('dim_regions') }}
    union
    select
        zone,
        region,
        true as is_temporary
    from {{ ref('stg_temporary_zones') }}
),

zones as (
    select
        zone,
        bool_and(is_temporary) as is_temporary,
        string_agg(distinct region, ', ' order by region) as regions
    from members
    group by zone
)

select
    zones.zone,
    run.month,
    zones.is_temporary,
    zones.regions,
    {{ labels('zone', 'zones.zone', 'name') }}
from zones
cross join {{ ref('stg_run') }} as run
order by zones.zone
