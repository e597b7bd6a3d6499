with bids as not materialized (select * from {{ ref('fct_ranked_bids') }}),

parts as (
    select
        submitted_bid_id as bid_id,
        count(*) as part_count,
        sum(volume_kwh) as volume_kwh
    from bids
    group by all
),

-- Each part of a split bid is rounded to whole kWh on its own.
lost as (
    select
        bid_id,
        'missing, or its parts do not add up to it' as fault
    from {{ ref('int_bids__standing') }} as submitted
    full join parts using (bid_id)
    where
        {{ is_settled('ranked_lists') }}
        and (2 * abs(submitted.volume_kwh - parts.volume_kwh) <= parts.part_count) is not true
),

misplaced as (
    select
        bid_id,
        'out of order' as fault
    from bids
    where status = 'listed'
    window list as (partition by zone, operating_date, hour, direction order by rank)
    qualify
        rank is distinct from row_number() over list
        or if(direction = 'up', lag(price) over list > price, lag(price) over list < price)
        or (lag(price) over list = price and lag(submitted_at) over list > submitted_at)
)

{{ union_by_name(['lost', 'misplaced']) }}
