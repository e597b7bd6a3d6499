{{ config(materialized='view') }}

-- §92, §96, §98, R17: T / V and e, through which alone the rest of the market reaches a line. Both are kept as
-- fractions, so that nothing is rounded before the price. One row per zone and hour.

select
    zone,
    operating_date,
    hour,
    direction,
    amount_to_share,
    carrying_kwh,
    {{ divide('amount_to_share', 'nullif(carrying_kwh, 0)', operand_places=2) }} as cost_share_price,
    -- §98's e = (N + P) × (P − N + out − in + centre) / (4·N·P).
    {{ equilibrium_numerator() }} as e_numerator,
    {{ equilibrium_denominator() }} as e_denominator,
    false as is_estimated
from {{ ref('int_balancing__hour_terms') }}
union all
-- An own month takes them as published, or else from its statement. One that is not known counts as V = 0 or e = 0.
-- That is an estimate, and so is an e from a rounded price.
select
    zone,
    operating_date,
    hour,
    given.direction,
    coalesce(given.cost_share_price, stated.cost_share_price) as amount_to_share,
    if(amount_to_share is null, 0, 1) as carrying_kwh,
    amount_to_share as cost_share_price,
    {{ scaled('coalesce(given.equilibrium_coefficient, stated.equilibrium_coefficient, 0)', places=12) }}
        as e_numerator,
    {{ 10 ** 12 }} as e_denominator,
    amount_to_share is null and given.equilibrium_coefficient is null as is_estimated
from {{ ref('int_balancing__market_hours') }} as given
left join {{ ref('int_balancing__stated_terms') }} as stated using (zone, operating_date, hour)
