-- §65, §69, R8: an activated bid is paid for a volume W that depends on how much of it was delivered.
-- One row per bid line.

with lines as (
    select * from {{ ref('int_balancing__own_prices') }}
    where line_type = 'bid'
),

parameters as (
    {{ parameters_by_day(ref('balancing_parameters'), 'lines', [
        'bid_band_low', 'bid_band_high', 'down_bid_mild_share', 'down_bid_mild_factor',
        'down_bid_middle_share', 'down_bid_middle_factor', 'down_bid_severe_factor'
    ]) }}
),

delivered as (
    select
        lines.subject_id,
        lines.zone,
        lines.account,
        lines.operating_date,
        lines.hour,
        lines.line_type,
        lines.imbalance_kwh,
        lines.plan_kwh,
        bids.bid_id,
        bids.direction,
        bids.price,
        bids.activated_kwh,
        abs(lines.imbalance_kwh) as delivered_kwh,
        parameters.bid_band_low * bids.activated_kwh as band_low_kwh,
        parameters.bid_band_high * bids.activated_kwh as band_high_kwh,
        case
            when delivered_kwh > band_high_kwh then 'over'
            when delivered_kwh >= band_low_kwh then 'within'
            else 'under'
        end as delivery,
        case
            when bids.direction = 'up' or delivery != 'under' then null
            when delivered_kwh >= parameters.down_bid_mild_share * bids.activated_kwh
                then parameters.down_bid_mild_factor
            when delivered_kwh >= parameters.down_bid_middle_share * bids.activated_kwh
                then parameters.down_bid_middle_factor
            else parameters.down_bid_severe_factor
        end as factor
    from lines
    inner join {{ ref('int_balancing__activated_bids') }} as bids
        using (subject_id, zone, account, operating_date, hour)
    inner join parameters using (operating_date)
),

-- W is kept as a fraction, so that nothing is rounded before the amount.
paid_volumes as (
    select
        *,
        case
            when delivery = 'within' then delivered_kwh
            when delivery = 'over' and direction = 'up'
                then activated_kwh * delivered_kwh + (delivered_kwh - activated_kwh) * band_high_kwh
            when delivery = 'over' then activated_kwh * band_high_kwh + (delivered_kwh - activated_kwh) * delivered_kwh
            when direction = 'up' then delivered_kwh * delivered_kwh
            else factor * delivered_kwh
        end as paid_numerator,
        case
            when delivery = 'over' then if(direction = 'up', delivered_kwh, band_high_kwh)
            when delivery = 'under' and direction = 'up' then band_low_kwh
            else 1
        end as paid_denominator
    from delivered
)

select
    * exclude (paid_numerator, paid_denominator),
    direction || '_bid' as pricing_rule,
    {{ divide('sign(imbalance_kwh) * price * paid_numerator', 'paid_denominator') }} as amount
from paid_volumes
