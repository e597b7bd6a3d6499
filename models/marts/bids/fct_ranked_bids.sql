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

bids as (
    select
        * replace (was_called and bid_id = submitted_bid_id as was_called),
        coalesce(price_fault, deadline_fault, volume_fault, zone_fault) is null as is_valid
    from {{ ref('int_bids__validity') }}
),

with_status as (
    select
        *,
        case
            when is_cancelled then 'cancelled'
            when not is_valid and not was_called then 'rejected'
            when is_blocked then 'blocked'
            else 'listed'
        end as status
    from bids
)

select
    cast(date_trunc('month', bids.operating_date) as date) as month,
    bids.bid_id,
    bids.subject_id,
    bids.zone,
    bids.operating_date,
    bids.hour,
    bids.direction,
    case
        when bids.status = 'listed' then cast(row_number() over (
            partition by bids.zone, bids.operating_date, bids.hour, bids.direction, bids.status
            order by if(bids.direction = 'up', bids.price, -bids.price), bids.submitted_at, bids.bid_id
        ) as integer)
    end as rank,
    cast(bids.price as decimal(18, 2)) as price,
    bids.volume_kwh,
    activations.bid_id is not null as activated,
    coalesce(activations.activated_kwh, 0) as activated_kwh,
    bids.status,
    not bids.is_cancelled as is_submitted,
    bids.is_valid,
    case
        when not bids.is_valid
            then concat_ws('; ', bids.price_fault, bids.deadline_fault, bids.volume_fault, bids.zone_fault)
    end as invalid_reason,
    bids.price_fault is null as is_within_price_limits,
    bids.deadline_fault is null as is_on_time,
    bids.volume_fault is null as meets_minimum_volume,
    bids.zone_fault is null as is_in_zone,
    bids.price_limit,
    bids.minimum_volume_kwh,
    bids.submitted_at,
    bids.deadline,
    bids.corrected_at,
    bids.block_reason,
    bids.submitted_bid_id,
    bids.submitted_zone,
    bids.is_split,
    emergency_commands.subject_id is not null as under_emergency_command
from with_status as bids
left join emergency_commands using (subject_id, zone, operating_date, hour)
left join {{ ref('int_balancing__activated_bids') }} as activations using (bid_id)
