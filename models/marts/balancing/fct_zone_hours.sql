-- §29-31, §92-99, §118. One row per zone and hour. A closed month keeps its figures; what corrections have added
-- to the hour's lines since is in correction_amount. An own month knows only what was published.

-- depends_on: {{ ref('int_balancing__operating_search') }}

{% set is_traded = "line_type not in ('border_in', 'border_out', 'surplus')" %}

with hours as (
    select * from {{ ref('int_balancing__hour_results') }}
    where not exists (select 1 from {{ source('balancing_ledger', 'closed_centre_month') }})
    union all by name
    select * from {{ source('balancing_ledger', 'closed_zone_hours') }}
    inner join {{ source('balancing_ledger', 'closed_hour_results') }} using (zone, operating_date, hour)
),

lines as (
    select
        zone,
        operating_date,
        hour,
        {{ total('amount') }} as amount,
        {{ total_kwh('imbalance_kwh', 'imbalance_kwh > 0 and ' ~ is_traded) }} as shortage_kwh,
        {{ total('amount', 'imbalance_kwh > 0 and ' ~ is_traded) }} as shortage_amount,
        {{ total_kwh('-imbalance_kwh', 'imbalance_kwh < 0 and ' ~ is_traded) }} as excess_kwh,
        {{ total('-amount', 'imbalance_kwh < 0 and ' ~ is_traded) }} as excess_amount
    from {{ ref('fct_settlement_lines') }}
    group by all
),

closed_lines as (
    select
        zone,
        operating_date,
        hour,
        {{ total('amount') }} as amount
    from {{ source('balancing_ledger', 'closed_lines') }}
    group by all
),

equilibria as (
    select
        *,
        {{ equilibrium_numerator() }} as e_numerator,
        {{ equilibrium_denominator() }} as e_denominator
    from hours
)

select
    month_terms.month,
    equilibria.zone,
    equilibria.operating_date,
    equilibria.hour,
    equilibria.direction,
    equilibria.emergency,
    equilibria.system_unavailable,
    equilibria.control_hour,
    equilibria.resulting_imbalance_kwh,
    cast(base_prices.base_price as decimal(18, 2)) as base_price,
    coalesce(lines.shortage_kwh, 0) as shortage_kwh,
    {{ divide('lines.shortage_amount', 'nullif(lines.shortage_kwh, 0)', operand_places=2) }} as shortage_price,
    coalesce(lines.excess_kwh, 0) as excess_kwh,
    {{ divide('lines.excess_amount', 'nullif(lines.excess_kwh, 0)', operand_places=2) }} as excess_price,
    equilibria.bid_kwh,
    equilibria.weight_kwh,
    equilibria.carrying_kwh,
    equilibria.border_factor,
    {% for amount in [
        'bid_amount', 'border_in_amount', 'border_out_amount', 'helper_amount', 'grid_amount', 'agc_amount',
        'emergency_amount', 'dispatch_amount', 'hydro_amount', 'psa_amount', 'operating_amount', 'centre_amount',
        'amount_to_share', 'excess_value', 'shortage_value', 'surplus', 'rounding_amount', 'minimum_price_amount',
        'unallocated_amount'
    ] %}
        cast(equilibria.{{ amount }} as decimal(18, 2)) as {{ amount }},
    {% endfor %}
    cast(if(month_terms.is_closed, coalesce(lines.amount, 0) - coalesce(closed_lines.amount, 0), 0) as decimal(18, 2))
        as correction_amount,
    case
        when equilibria.direction = 'none'
            then {{ divide('equilibria.e_numerator', 'equilibria.e_denominator', 8, 0) }}
    end as equilibrium_coefficient,
    {{ hour_id('equilibria.operating_date', 'equilibria.hour') }} as hour_id
from equilibria
cross join {{ ref('int_balancing__month_terms') }} as month_terms
left join {{ ref('int_balancing__base_prices') }} as base_prices using (operating_date, hour)
left join lines using (zone, operating_date, hour)
left join closed_lines using (zone, operating_date, hour)
union all by name
select
    cast(date_trunc('month', operating_date) as date) as month,
    published.zone,
    operating_date,
    hour,
    published.direction,
    cast(base_prices.base_price as decimal(18, 2)) as base_price,
    cast(published.equilibrium_coefficient as decimal(18, 8)) as equilibrium_coefficient,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('int_balancing__market_hours') }} as published
left join {{ ref('int_balancing__base_prices') }} as base_prices using (operating_date, hour)
order by zone, operating_date, hour
