{{ config(materialized='view') }}

-- §98-3, R19: what an hour leaves with the centre, by cause. One row per zone and hour.

{% set at_limit = "pricing_rule in ('up_floor', 'down_ceiling')" %}

with sharing as (
    select
        zone,
        operating_date,
        hour,
        {{ total(amount_at('imbalance_kwh', 'price')) }} as sharing_amount,
        {{ total(amount_at('imbalance_kwh', '(price - formula_price)')) }} as minimum_price_amount,
        {{ total_kwh('abs(imbalance_kwh)', at_limit) }} as limited_kwh,
        coalesce(sum(abs(imbalance_kwh) * limit_price) filter (where {{ at_limit }}), 0) as limited_value
    from {{ ref('int_balancing__group_prices') }}
    group by all
),

hours as (
    select
        terms.*,
        coalesce(sharing.sharing_amount, 0) as sharing_amount,
        coalesce(sharing.minimum_price_amount, 0) as minimum_price_amount,
        terms.direction != 'none' and terms.carrying_kwh > 0 as is_shared,
        -- V × the surplus. Lines at T / V leave nothing, so only those at the floor or ceiling appear.
        case terms.direction
            when 'up'
                then
                    (sharing.limited_value + terms.weighted_border_in_amount - terms.border_in_amount)
                    * terms.carrying_kwh - sharing.limited_kwh * terms.amount_to_share
            when 'down' then sharing.limited_kwh * terms.amount_to_share - sharing.limited_value * terms.carrying_kwh
        end as weighted_surplus
    from {{ ref('int_balancing__hour_terms') }} as terms
    left join sharing using (zone, operating_date, hour)
),

surpluses as (
    select
        * exclude (weighted_surplus),
        if(is_shared, {{ divide('weighted_surplus', 'carrying_kwh') }}, 0) as surplus
    from hours
),

left_over as (
    select
        *,
        direct_amount + sharing_amount + psa_amount - operating_amount - surplus - minimum_price_amount as rest
    from surpluses
)

select
    * exclude (is_shared, rest),
    if(is_shared, rest, 0) as rounding_amount,
    if(is_shared, 0, rest) as unallocated_amount
from left_over
