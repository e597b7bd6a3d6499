with bids as not materialized (select * from {{ ref('fct_ranked_bids') }}),

skips as (select * from {{ ref('fct_skipped_bids') }}),

listed_otherwise as (
    select
        paid.bid_id,
        'not listed as it is paid' as fault
    from {{ ref('int_balancing__activated_bids') }} as paid
    left join bids using (bid_id)
    where
        {{ is_settled('ranked_lists') }} and (
            bids.rank is null
            or (paid.zone, paid.price, paid.activated_kwh) is distinct from (bids.zone, bids.price, bids.activated_kwh)
        )
),

overreplaced as (
    select
        skips.activated_bid_id as bid_id,
        'more is replaced than the stage held' as fault
    from skips
    left join {{ ref('fct_activation_stages') }} as stages
        on skips.activated_bid_id = stages.bid_id and skips.minute = stages.minute and stages.is_settled
    group by skips.activated_bid_id, skips.minute
    having sum(skips.skipped_kwh) > coalesce(max(stages.volume_kwh), 0)
),

miscosted as (
    select
        bid_id,
        'the cost is not the kWh at the difference in price' as fault
    from skips
    where extra_cost is distinct from skipped_kwh * if(direction = 'up', 1, -1) * (activated_price - price)
)

{{ union_by_name(['listed_otherwise', 'overreplaced', 'miscosted']) }}
