{{ config(materialized='view') }}

-- §92, §96, §98: the sharing lines at their groups' prices, once the operating amount is found. One row per such line.

-- depends_on: {{ ref('int_balancing__operating_search') }}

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
    lines.is_hypothetical,
    prices.pricing_rule,
    prices.factor,
    prices.price,
    prices.rounded_limit_price as limit_price,
    prices.is_estimated as is_price_estimated,
    prices.price != prices.formula_price as is_minimum_price,
    {{ amount_at('lines.imbalance_kwh', 'prices.price') }} as amount
from {{ ref('int_balancing__sharing_lines') }} as lines
left join {{ ref('int_balancing__group_prices') }} as prices using (zone, operating_date, hour, is_shortage, own_price)
