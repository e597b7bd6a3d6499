-- §54-59, B5, B7: the ranked lists, and the bids left out of them. One row per bid.

with emergency_commands as (
    select distinct
        subject_id,
        zone,
        operating_date,
        hour
    from {{ ref('int_balancing__commands') }}
    where has_emergency_command
),

bids as not materialized (
    select
        *,
        case
            when is_cancelled then 'cancelled'
            -- A call is that of the part that keeps the bid's id (B8).
            when not is_valid and not (was_called and bid_id = submitted_bid_id) then 'rejected'
            when is_blocked then 'blocked'
            else 'listed'
        end as status
    from {{ ref('int_bids__validity') }}
    where {{ is_settled('ranked_lists') }}
),

-- Ranked apart from the bids' other columns, which would otherwise be sorted with them.
ranks as (
    select
        bid_id,
        cast(row_number() over (
            partition by zone, operating_date, hour, direction
            order by if(direction = 'up', price, -price), submitted_at, bid_id
        ) as integer) as rank
    from bids
    where status = 'listed'
)

select
    cast(date_trunc('month', bids.operating_date) as date) as month,
    bids.bid_id,
    bids.subject_id,
    bids.zone,
    bids.operating_date,
    bids.hour,
    bids.direction,
    ranks.rank,
    cast(bids.price as decimal(18, 2)) as price,
    bids.volume_kwh,
    activations.bid_id is not null as activated,
    coalesce(activations.activated_kwh, 0) as activated_kwh,
    bids.status,
    not bids.is_cancelled as is_submitted,
    bids.is_valid,
    bids.invalid_reason,
    bids.is_within_price_limits,
    bids.is_on_time,
    bids.meets_minimum_volume,
    bids.is_in_zone,
    bids.price_limit,
    bids.minimum_volume_kwh,
    bids.submitted_at,
    bids.deadline,
    bids.corrected_at,
    bids.block_reason,
    bids.submitted_bid_id,
    bids.submitted_zone,
    bids.is_split,
    emergency_commands.subject_id is not null as under_emergency_command,
    bids.may_bid,
    {{ wording_of('bids.worded_reason') }} as invalid_wording,
    {{ hour_id('bids.operating_date', 'bids.hour') }} as hour_id
from bids
left join ranks using (bid_id)
left join emergency_commands using (subject_id, zone, operating_date, hour)
left join {{ ref('int_balancing__activated_bids') }} as activations using (bid_id)
