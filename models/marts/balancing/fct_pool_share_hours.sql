-- §123-126: the kWh that went into a provider's pool, priced alone and at the pool's price.
-- One row per subject, zone, account and hour with such kWh.

with alone as (
    select * from {{ ref('int_balancing__tariff_lines') }}
    where is_hypothetical and account != 'pool'
    union all by name
    select * from {{ ref('int_balancing__shared_lines') }}
    where is_hypothetical and account != 'pool'
),

pool_lines as (
    select * from {{ ref('fct_settlement_lines') }}
    where account = 'pool'
),

-- A pool whose kWh came to 0 has no line, and takes its own price.
pool_prices as (
    select
        subject_id as provider_id,
        zone,
        operating_date,
        hour,
        coalesce(pool_lines.imbalance_kwh, 0) as pool_kwh,
        cast(coalesce(pool_lines.price, pools.own_price) as decimal(18, 2)) as pool_price,
        coalesce(pool_lines.is_price_estimated, false) as is_price_estimated
    from {{ ref('int_balancing__own_prices') }} as pools
    left join pool_lines using (subject_id, zone, operating_date, hour)
    where pools.is_hypothetical and pools.account = 'pool'
)

select
    cast(date_trunc('month', operating_date) as date) as month,
    provider_id,
    zone,
    subject_id,
    alone.account,
    operating_date,
    hour,
    alone.imbalance_kwh,
    alone.plan_kwh,
    cast(alone.own_price as decimal(18, 2)) as own_price,
    alone.own_price_source,
    alone.pricing_rule,
    rules.paragraph,
    alone.k,
    alone.factor,
    alone.price as alone_price,
    alone.is_minimum_price,
    alone.amount as alone_amount,
    pool_prices.pool_kwh,
    pool_prices.pool_price,
    {{ amount_at('alone.imbalance_kwh', 'pool_prices.pool_price') }} as pool_price_amount,
    cast(members.fee_share as decimal(9, 6)) as fee_share,
    coalesce(alone.is_price_estimated, false) as is_alone_price_estimated,
    pool_prices.is_price_estimated as is_pool_price_estimated,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from alone
inner join {{ ref('int_balancing__pool_hours') }} as members using (subject_id, zone, operating_date, hour)
inner join pool_prices using (provider_id, zone, operating_date, hour)
left join {{ ref('pricing_rules') }} as rules using (pricing_rule)
