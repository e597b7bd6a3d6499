-- What did each balance provider's pool (§123-126) save its members? One row per month, provider and zone.
-- Energy that cancels inside a pool is neither bought as a shortage nor sold as an excess, which saves the gap between
-- the two prices. It is an estimate: without the pool, the hour's prices would themselves have moved.

with accounts as (
    select * from marts.fct_imbalances
    where pool_account = 'pool'
),

members as (
    select
        month,
        pool_subject_id as provider_id,
        zone,
        count(distinct subject_id) filter (where subject_id != pool_subject_id) as member_count
    from accounts
    group by all
),

pool_hours as (
    select
        month,
        pool_subject_id as provider_id,
        zone,
        operating_date,
        hour,
        sum(greatest(pooled_kwh, 0)) as shortage_kwh,
        sum(greatest(-pooled_kwh, 0)) as excess_kwh
    from accounts
    group by all
),

-- The middle price on each side. An average over all lines would mix in bids and frequency control.
prices as (
    select
        zone,
        operating_date,
        hour,
        quantile_disc(price, 0.5) filter (where imbalance_kwh > 0) as shortage_price,
        quantile_disc(price, 0.5) filter (where imbalance_kwh < 0) as excess_price
    from marts.fct_settlement_lines
    where line_type = 'imbalance'
    group by all
),

savings as (
    select
        pool_hours.*,
        least(pool_hours.shortage_kwh, pool_hours.excess_kwh) as cancelled_kwh,
        coalesce(prices.shortage_price, hours.base_price) - coalesce(prices.excess_price, hours.base_price) as price_gap
    from pool_hours
    inner join marts.fct_zone_hours as hours using (zone, operating_date, hour)
    left join prices using (zone, operating_date, hour)
)

select
    members.month,
    members.provider_id,
    providers.name,
    members.zone,
    members.member_count,
    cast(sum(savings.shortage_kwh + savings.excess_kwh) as bigint) as separate_kwh,
    cast(sum(abs(savings.shortage_kwh - savings.excess_kwh)) as bigint) as pooled_kwh,
    sum(savings.cancelled_kwh * savings.price_gap) as estimated_saving
from members
inner join savings using (month, provider_id, zone)
inner join marts.dim_subjects as providers
    on members.month = providers.month and members.provider_id = providers.subject_id
group by all
order by members.month asc, estimated_saving desc, members.provider_id asc, members.zone asc
