{{ config(materialized='view') }}

-- Every line with its price. In a closed month, one that existed with the same type and sign keeps its price
-- (§140, R24). One row per subject, zone, account, hour and line type.

with lines as (
    select * from {{ ref('int_balancing__direct_lines') }}
    union all by name
    select * exclude (is_hypothetical) from {{ ref('int_balancing__shared_lines') }}
    where not is_hypothetical
    union all by name
    select * from {{ ref('int_balancing__surplus_lines') }}
),

-- A bid's amount follows its new volume, and border and surplus lines have no price.
closed as (
    select * from {{ source('balancing_ledger', 'closed_lines') }}
    where line_type not in ('bid', 'border_in', 'border_out', 'surplus')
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
    lines.limit_price,
    coalesce(closed.pricing_rule, lines.pricing_rule) as pricing_rule,
    coalesce(closed.k, lines.k) as k,
    coalesce(closed.price, lines.price) as price,
    coalesce(lines.is_minimum_price, false) as is_minimum_price,
    closed.price is not null as is_price_frozen,
    coalesce(lines.is_price_estimated, false) as is_price_estimated,
    case
        when closed.price is null then lines.amount
        -- Storage's sales are not kWh times price (R10), and an unchanged one must not move.
        when lines.imbalance_kwh = closed.imbalance_kwh then closed.amount
        else {{ amount_at('lines.imbalance_kwh', 'closed.price') }}
    end as amount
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
