-- Appendix 2 items 3, 7, 9 and 10: k3, k7, k9 and k10. One row per producer.

with period as (
    {{ capacity_month(['uncontracted_sale_factor', 'producer_mining_factor']) }}
),

unregulated_days as (
    select subject_id
    from {{ ref('int_capacity__contract_days') }}
    where side = 'producer'
    group by subject_id, operating_date
    having not bool_or(kind = 'regulation')
),

-- S: what is to be returned, less what has been.
claw_backs as (
    select
        subject_id,
        amount
    from {{ ref('int_capacity__claw_back_months') }}
    union all
    select
        subject_id,
        -clawed_back_amount as amount
    from {{ ref('stg_capacity_incomes') }}
),

facts as (
    select
        conduct.*,
        period.*,
        producers.flexible_auction,
        {{ step_value('failed_tests', 'conduct.failed_tests', 'period.month') }} as test_factor,
        (
            select count(*) from unregulated_days
            where unregulated_days.subject_id = producers.subject_id
        ) as days_without_regulation_contract,
        {{ capacity_amount(round_to_tenth('producers.contract_mw'), 'producers') }} as full_amount,
        (
            select {{ round_to_tiyn('greatest(sum(claw_backs.amount), 0)') }}
            from claw_backs
            where claw_backs.subject_id = producers.subject_id
        ) as claw_back_due_amount
    from {{ ref('int_capacity__parties') }} as producers
    inner join {{ ref('int_capacity__conduct') }} as conduct using (subject_id)
    cross join period
    where producers.side = 'producer'
),

-- C7: each factor stops at 0, so that two negative ones cannot make a positive product.
factors as (
    select
        *,
        {{ fraction('test_factor', 1, 4) }} as k3_fraction,
        {{ fraction('month_days - uncontracted_sale_factor * days_selling_without_contract', 'month_days', 4) }}
            as k7_fraction,
        {{ fraction('month_days - days_without_regulation_contract', 'month_days') }} as regulation_days,
        {{ fraction('regulation_orders - failed_regulation_orders', 'regulation_orders') }} as orders_met,
        {{ fraction('month_days - producer_mining_factor * mining_supply_days', 'month_days', 4) }} as miners_curbed,
        {{ fraction('month_days - producer_mining_factor * unreported_miner_days', 'month_days', 4) }}
            as miners_reported,
        {{ fraction('full_amount - claw_back_due_amount', 'full_amount', 2) }} as claw_back_fraction
    from facts
),

products as (
    select
        *,
        if(flexible_auction, {{ fraction_product('regulation_days', 'orders_met') }}, {{ whole_fraction(1) }})
            as k9_fraction,
        if(unapproved_connection, {{ whole_fraction(0) }}, {{ fraction_product('miners_curbed', 'miners_reported') }})
            as mining_fraction
    from factors
),

fractions as (
    select
        *,
        {{ fraction_product('mining_fraction', 'claw_back_fraction') }} as k10_fraction
    from products
)

select
    subject_id,
    uncontracted_sale_factor,
    producer_mining_factor,
    days_without_regulation_contract,
    full_amount,
    claw_back_due_amount,
    k3_fraction,
    k7_fraction,
    k9_fraction,
    mining_fraction,
    claw_back_fraction,
    {{ as_decimal('k3_fraction') }} as k3,
    {{ as_decimal('k7_fraction') }} as k7,
    {{ as_decimal('k9_fraction') }} as k9,
    {{ as_decimal('k10_fraction') }} as k10,
    1 - {{ as_decimal('claw_back_fraction') }} as claw_back_share
from fractions
