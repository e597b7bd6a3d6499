-- §29, §78: the subjects' imbalances beside the resulting imbalance that they should add up to.
-- One row per zone and hour that the system operator reported; none in an own month.

with sums as (
    select
        zone,
        operating_date,
        hour,
        {{ total_kwh('imbalance_kwh') }} as imbalance_kwh,
        count(*) as accounts
    from {{ ref('fct_imbalances') }}
    group by all
)

select
    zone,
    operating_date,
    hour,
    directions.resulting_imbalance_kwh,
    coalesce(sums.imbalance_kwh, 0) as imbalance_kwh,
    coalesce(sums.accounts, 0) as accounts
from {{ ref('int_balancing__directions') }} as directions
left join sums using (zone, operating_date, hour)
where directions.resulting_imbalance_kwh is not null
