{{ config(materialized='view') }}

-- Every line with its price. In a closed month, one that existed with the same type and sign keeps its price
-- (§140, R24). In an own month, the centre's statement may give it.
-- One row per subject, zone, account, hour and line type.

with lines as (select * from {{ ref('int_balancing__computed_lines') }}),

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
    coalesce(closed.k, stated.k, lines.k) as k,
    coalesce(closed.price, stated.price, lines.price) as price,
    coalesce(lines.is_minimum_price, false) as is_minimum_price,
    closed.price is not null or stated.is_price_frozen is true as is_price_frozen,
    lines.is_price_estimated is true and stated.price is null as is_price_estimated,
    stated.price is not null or (lines.pricing_rule like '%cost_share' and terms.zone is not null) as is_price_stated,
    case
        when closed.price is null then coalesce(stated.amount, lines.amount)
        -- Storage's sales are not kWh times price (R10), and an unchanged one must not move.
        when lines.imbalance_kwh = closed.imbalance_kwh then closed.amount
        else {{ amount_at('lines.imbalance_kwh', 'closed.price') }}
    end as amount
from lines
left join {{ ref('int_balancing__stated_lines') }} as stated
    using (subject_id, zone, account, operating_date, hour, line_type)
left join {{ ref('int_balancing__stated_terms') }} as terms using (zone, operating_date, hour)
left join closed
    on
        lines.subject_id = closed.subject_id
        and lines.zone = closed.zone
        and lines.account = closed.account
        and lines.operating_date = closed.operating_date
        and lines.hour = closed.hour
        and lines.line_type = closed.line_type
        and sign(lines.imbalance_kwh) = sign(closed.imbalance_kwh)
