-- §65-98-4. One row per subject, zone, account, hour and line type.

with lines as (
    select
        priced.*,
        -priced.amount - surplus.amount as amount_with_surplus
    from {{ ref('int_balancing__priced_lines') }} as priced
    left join {{ ref('int_balancing__surplus_lines') }} as surplus
        using (subject_id, zone, account, operating_date, hour)
)

select
    cast(date_trunc('month', lines.operating_date) as date) as month,
    lines.subject_id,
    lines.zone,
    lines.account,
    lines.operating_date,
    lines.hour,
    lines.line_type,
    lines.imbalance_kwh,
    cast(lines.price as decimal(18, 2)) as price,
    cast(lines.amount as decimal(18, 2)) as amount,
    rules.paragraph,
    lines.pricing_rule,
    lines.plan_kwh,
    cast(lines.own_price as decimal(18, 2)) as own_price,
    lines.own_price_source,
    lines.k,
    lines.factor,
    case
        when lines.line_type = 'imbalance' and lines.imbalance_kwh < 0 and lines.amount_with_surplus is not null
            then {{ divide('lines.amount_with_surplus', '-lines.imbalance_kwh', operand_places=2) }}
    end as corrected_price,
    lines.is_minimum_price,
    lines.is_price_frozen,
    lines.is_price_estimated,
    lines.limit_price,
    {{ hour_id('lines.operating_date', 'lines.hour') }} as hour_id,
    lines.is_price_stated
from lines
left join {{ ref('pricing_rules') }} as rules using (pricing_rule)
