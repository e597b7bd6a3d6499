-- §146: how close the registry comes to the best possible. One row.

with regions as (
    select
        month,
        count(*) filter (where net != 0) as party_count,
        if(region is null, 0, least({{ total('net', 'net > 0') }}, {{ total('-net', 'net < 0') }})) as in_region_ceiling
    from {{ ref('fct_net_positions') }}
    group by month, region
),

market as (
    select
        month,
        cast(sum(party_count) as integer) as party_count,
        {{ total('in_region_ceiling') }} as in_region_ceiling
    from regions
    group by month
),

registry as (
    select
        cast(count(*) as integer) as pair_count,
        {{ total('amount') }} as amount,
        {{ total('set_off_amount') }} as set_off_amount,
        {{ total('pairs.amount', 'is_relaxed') }} as relaxed_amount,
        {{ total('pairs.amount', 'in_region') }} as in_region_amount
    from {{ ref('fct_offset_registry') }} as pairs
),

search as (
    select
        coalesce(max(pair_lower_bound), 0) as pair_lower_bound,
        coalesce(bool_or(set_offs_raised), false) as set_offs_raised
    from {{ ref('int_registry__pairs') }}
)

select
    market.month,
    market.party_count,
    registry.pair_count,
    search.pair_lower_bound,
    registry.pair_count = search.pair_lower_bound as proved_minimal,
    registry.amount,
    registry.set_off_amount,
    search.set_offs_raised,
    registry.relaxed_amount,
    registry.in_region_amount,
    market.in_region_ceiling
from market
cross join registry
cross join search
