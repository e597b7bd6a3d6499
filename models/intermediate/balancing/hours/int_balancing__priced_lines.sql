{{ config(materialized='view') }}

-- Every line with its price. In a closed month, one that existed with the same type and sign keeps its price
-- (§140, R24). One row per subject, zone, account, hour and line type.

with sharing_lines as (
    select
        lines.subject_id,
        lines.zone,
        lines.account,
        lines.operating_date,
        lines.hour,
        lines.line_type,
        lines.imbalance_kwh,
        lines.plan_kwh,
        lines.own_price,
        lines.own_price_source,
        prices.pricing_rule,
        prices.factor,
        prices.price,
        prices.price != prices.formula_price as is_minimum_price,
        {{ amount_at('lines.imbalance_kwh', 'prices.price') }} as amount
    from {{ ref('int_balancing__sharing_lines') }} as lines
    left join {{ ref('int_balancing__group_prices') }} as prices
        using (zone, operating_date, hour, is_shortage, own_price)
),

lines as (
    select * from {{ ref('int_balancing__direct_lines') }}
    union all by name
    select * from sharing_lines
    union all by name
    select * from {{ ref('int_balancing__surplus_lines') }}
),

-- Other lines cannot change with a reading, or are bids, whose amount follows the new volume.
closed as (
    select * from {{ source('balancing_ledger', 'closed_lines') }}
    where line_type in ('imbalance', 'grid', 'emergency', 'dispatch', 'hydro')
)

select
    lines.subject_id,
    lines.zone,
    lines.account,
    lines.operating_date,
    lines.hour,
    lines.line_type,
    lines.imbalance_kwh,
    lines.plan_kwh,
    lines.own_price,
    lines.own_price_source,
    lines.factor,
    coalesce(closed.pricing_rule, lines.pricing_rule) as pricing_rule,
    coalesce(closed.k, lines.k) as k,
    coalesce(closed.price, lines.price) as price,
    coalesce(lines.is_minimum_price, false) as is_minimum_price,
    closed.price is not null as is_price_frozen,
    coalesce({{ amount_at('lines.imbalance_kwh', 'closed.price') }}, lines.amount) as amount
from lines
left join closed
    on
        lines.subject_id = closed.subject_id
        and lines.zone = closed.zone
        and lines.account = closed.account
        and lines.operating_date = closed.operating_date
        and lines.hour = closed.hour
        and lines.line_type = closed.line_type
        and sign(lines.imbalance_kwh) = sign(closed.imbalance_kwh)
