-- §92, §96, §98, appendix 8, R14, R15: the sums of an hour that do not move with the operating amount.
-- One row per zone and hour; none in an own month, which does not hold the rest of the market.

with directions as (
    select * from {{ ref('int_balancing__directions') }}
    where not exists (select 1 from {{ ref('stg_market_hours') }})
),

parameters as (
    {{ parameters_by_day(
        ref('balancing_parameters'), 'directions', ['control_hour_border_factor', 'other_hour_border_factor']
    ) }}
),

direct as (
    select
        directions.zone,
        directions.operating_date,
        directions.hour,
        {{ total('lines.amount') }} as direct_amount,
        {{ total_kwh('abs(lines.imbalance_kwh)', "lines.line_type = 'bid'") }} as bid_kwh,
        {{ total('abs(lines.amount)', "lines.line_type = 'bid'") }} as bid_amount,
        {{ total('abs(lines.amount)', "lines.line_type = 'border_in'") }} as border_in_amount,
        {{ total('abs(lines.amount)', "lines.line_type = 'border_out'") }} as border_out_amount,
        {{ total('abs(lines.amount)', "lines.line_type = 'imbalance'") }} as helper_amount,
        {{ total('lines.amount', "lines.line_type = 'grid'") }} as grid_amount,
        {{ total('lines.amount', "lines.line_type in ('agc', 'agc_storage')") }} as agc_amount,
        {{ total('lines.amount', "lines.line_type = 'emergency'") }} as emergency_amount,
        {{ total('lines.amount', "lines.line_type = 'dispatch'") }} as dispatch_amount,
        {{ total('lines.amount', "lines.line_type = 'hydro'") }} as hydro_amount,
        {{ total_kwh(
            'abs(lines.imbalance_kwh)',
            "lines.line_type in ('emergency', 'dispatch', 'hydro') and "
            ~ is_carrying('lines.imbalance_kwh', 'directions.direction')
        ) }} as direct_weight_kwh
    from directions
    left join {{ ref('int_balancing__direct_lines') }} as lines using (zone, operating_date, hour)
    group by all
),

sharing as (
    select
        directions.zone,
        directions.operating_date,
        directions.hour,
        {{ total_kwh('abs(priced.imbalance_kwh)', is_carrying('priced.imbalance_kwh', 'directions.direction')) }}
            as carrying_kwh,
        {{ total('priced.equilibrium_value', "directions.direction = 'none' and not priced.is_shortage") }}
            as excess_value,
        {{ total('priced.equilibrium_value', "directions.direction = 'none' and priced.is_shortage") }}
            as shortage_value
    from directions
    left join {{ ref('int_balancing__price_groups') }} as priced using (zone, operating_date, hour)
    group by all
)

select
    directions.*,
    direct.* exclude (zone, operating_date, hour, direct_weight_kwh),
    sharing.carrying_kwh,
    sharing.excess_value,
    sharing.shortage_value,
    sharing.carrying_kwh + direct.direct_weight_kwh as weight_kwh,
    if(directions.control_hour, parameters.control_hour_border_factor, parameters.other_hour_border_factor)
        as border_factor
from directions
inner join parameters using (operating_date)
inner join direct using (zone, operating_date, hour)
inner join sharing using (zone, operating_date, hour)
