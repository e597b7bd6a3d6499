-- §76, §118: what a participant needs of each hour to price its own lines. One row per zone and hour.

-- depends_on: {{ ref('int_balancing__operating_search') }}

select
    cast(date_trunc('month', operating_date) as date) as month,
    terms.zone,
    operating_date,
    hour,
    terms.direction,
    if(terms.direction != 'none', terms.cost_share_price, null) as cost_share_price,
    case
        when terms.direction = 'none' and not terms.is_estimated
            then {{ divide('terms.e_numerator', 'terms.e_denominator', places=12, operand_places=0, digits=24) }}
    end as equilibrium_coefficient,
    cast(limits.highest_cap_tariff as decimal(18, 2)) as highest_cap_tariff,
    {{ hour_id('operating_date', 'hour') }} as hour_id,
    limits.down_price_limit as lowest_cap_tariff
from {{ ref('int_balancing__price_terms') }} as terms
left join {{ ref('int_balancing__cap_limits') }} as limits using (operating_date, hour)
order by terms.zone, operating_date, hour
