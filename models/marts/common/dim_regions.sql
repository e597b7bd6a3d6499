-- §107. One row per region.

select
    regions.region,
    run.month,
    regions.base_zone,
    regions.name_ru,
    regions.name_kk,
    regions.name_en
from {{ ref('regions') }} as regions
cross join {{ ref('stg_run') }} as run
order by regions.region
