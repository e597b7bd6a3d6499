with lines as (
    select
        object_id,
        operating_date,
        hour,
        sum(imbalance_kwh) as traded_kwh,
        bool_and(amount is not null and amount * sign(imbalance_kwh) >= 0) as is_priced
    from {{ ref('fct_renewable_lines') }}
    group by all
)

select
    object_id,
    operating_date,
    hour,
    plants.pricing_rule,
    plants.imbalance_kwh,
    lines.traded_kwh
from {{ ref('int_renewables__plant_hours') }} as plants
full join lines using (object_id, operating_date, hour)
where
    plants.pricing_rule is null
    or not lines.is_priced
    or coalesce(lines.traded_kwh, 0) is distinct from if(plants.pricing_rule = 'no_trade', 0, plants.imbalance_kwh)
