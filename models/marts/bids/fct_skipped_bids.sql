-- §58-59, B11: what it cost to activate a bid while one above it had volume left. The energy activated furthest down
-- a list is matched with the volume left furthest up. One row per skipped bid and stage that took its place.

with stages as (select * from {{ ref('fct_activation_stages') }}),

parameters as (
    {{ bid_parameters_by_day(['preparation_minutes']) }}
),

taken as (
    select
        *,
        sum(volume_kwh) over (partition by zone, operating_date, hour, direction order by rank desc, minute desc)
            as running_kwh
    from stages
    where is_settled and volume_kwh > 0
),

called as (
    select
        bid_id,
        min(remaining_share) as remaining_share,
        bool_and(confirmed) as confirmed
    from stages
    group by all
),

-- A bid that did not confirm is deactivated (§27), and one under an emergency command would be annulled (§31).
open_bids as (
    select
        bids.*,
        called.bid_id is not null as was_called,
        coalesce(called.remaining_share, 1) as remaining_share
    from {{ ref('fct_ranked_bids') }} as bids
    left join called using (bid_id)
    where called.confirmed is not false and not bids.under_emergency_command and coalesce(called.remaining_share, 1) > 0
),

last_passed as (
    select
        open_bids.bid_id,
        max(taken.minute) as minute
    from open_bids
    inner join taken using (zone, operating_date, hour, direction)
    where open_bids.rank < taken.rank
    group by all
),

given_volumes as (
    {{ given_volumes_of('last_passed') }}
),

offers as (
    select
        open_bids.*,
        {{ volume_in_minute('open_bids', 'given_volumes.given_kwh', 'last_passed.minute', 'parameters') }}
            as offered_kwh
    from open_bids
    inner join last_passed using (bid_id)
    inner join parameters using (operating_date)
    left join given_volumes using (bid_id, minute)
),

skipped as (
    select
        *,
        {{ share_of_kwh('offered_kwh', 'remaining_share') }} as unused_kwh,
        sum(unused_kwh) over (partition by zone, operating_date, hour, direction order by rank) as running_kwh
    from offers
),

matches as (
    select
        skipped.month,
        skipped.zone,
        skipped.operating_date,
        skipped.hour,
        skipped.direction,
        skipped.bid_id,
        skipped.subject_id,
        skipped.rank,
        skipped.price,
        skipped.was_called,
        taken.bid_id as activated_bid_id,
        taken.subject_id as activated_subject_id,
        taken.rank as activated_rank,
        taken.price as activated_price,
        taken.minute,
        cast(
            least(skipped.running_kwh, taken.running_kwh)
            - greatest(skipped.running_kwh - skipped.unused_kwh, taken.running_kwh - taken.volume_kwh) as bigint
        ) as skipped_kwh
    from skipped
    inner join taken using (zone, operating_date, hour, direction)
    where skipped.rank < taken.rank
)

select
    *,
    {{ amount_at('skipped_kwh', 'abs(activated_price - price)') }} as extra_cost,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from matches
where skipped_kwh > 0
