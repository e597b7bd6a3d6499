-- §92, §96, §98: the hour's T / V or e as a statement's price shows it, for pricing what each member would have paid
-- alone. That takes a line that has its group of the form to itself. One row per zone and hour.

with lines as (
    select
        *,
        {{ form_side('lines') }} as side
    from {{ ref('int_balancing__own_prices') }} as lines
    where not is_hypothetical and exists (select 1 from {{ ref('stg_stated_hours') }})
    qualify count(*) over (partition by subject_id, operating_date, hour, side) = 1
),

parameters as (
    {{ parameters_by_day(
        ref('balancing_parameters'), 'lines', ['up_floor_factor', 'down_ceiling_factor', 'minimum_price']
    ) }}
),

priced as (
    select
        lines.*,
        stated.price,
        {{ round_to_tiyn(
            "lines.own_price * if(lines.direction = 'up', parameters.up_floor_factor, parameters.down_ceiling_factor)"
        ) }} as limit_price
    from lines
    semi join {{ ref('int_balancing__sharing_lines') }}
        using (subject_id, zone, account, operating_date, hour, line_type, is_hypothetical)
    inner join {{ ref('stg_stated_hours') }} as stated using (subject_id, operating_date, hour, side)
    inner join parameters using (operating_date)
    inner join {{ ref('int_balancing__market_hours') }} as given using (zone, operating_date, hour)
    where
        given.cost_share_price is null and given.equilibrium_coefficient is null
        and stated.price > parameters.minimum_price and lines.own_price > 0
        and abs(stated.amount - abs(lines.imbalance_kwh) * stated.price) <= 1
        and not exists (
            select 1 from {{ ref('int_balancing__direct_lines') }} as bids
            where
                bids.line_type = 'bid' and bids.subject_id = lines.subject_id
                and bids.operating_date = lines.operating_date and bids.hour = lines.hour
        )
)

select
    zone,
    operating_date,
    hour,
    -- A price at its limit says only that T / V was on the other side of it.
    min(price) filter (where direction != 'none' and sign(imbalance_kwh) * (price - limit_price) > 0)
        as cost_share_price,
    min({{ divide('sign(imbalance_kwh) * (own_price - price)', 'own_price', places=12, operand_places=2, digits=24) }})
    filter (where direction = 'none') as equilibrium_coefficient
from priced
group by all
