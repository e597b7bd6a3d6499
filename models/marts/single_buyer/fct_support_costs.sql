-- Order 118 §11, order 106 appendix 8 §2.2. One row.
-- A closed month keeps the terms that it had, so that a correction moves no price (S15).

with plants as (
    select
        {{ total_kwh('generated_kwh', "counterparty = 'rfc'") }} as rfc_kwh,
        {{ total('amount', "counterparty = 'rfc'") }} as rfc_cost,
        {{ total_kwh('generated_kwh') }} as generated_kwh
    from {{ ref('fct_renewable_purchases') }}
),

balancing as (
    select {{ total('totals.payable - totals.receivable') }} as balancing_cost
    from {{ ref('fct_monthly_totals') }} as totals
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    where subjects.kind = 'single_buyer'
),

sales as (select {{ total_kwh('sold_kwh') }} as sold_kwh from {{ ref('int_single_buyer__traded_hours') }}),

plant_trades as (select {{ total('amount') }} as amount from {{ ref('fct_renewable_lines') }}),

terms as (
    select
        given.month,
        cast(24 * day(last_day(given.month)) as integer) as hours,
        coalesce(closed.rfc_kwh, plants.rfc_kwh) as rfc_kwh,
        coalesce(closed.rfc_cost, plants.rfc_cost) as rfc_cost,
        coalesce(closed.generated_kwh, plants.generated_kwh) as generated_kwh,
        given.balancing_service_tariff,
        coalesce(closed.balancing_cost, balancing.balancing_cost) as balancing_cost,
        sales.sold_kwh,
        given.trading_price,
        coalesce(given.yearly_difference, 0) as yearly_difference,
        coalesce(
            given.operating_costs,
            {{ round_to_tiyn('given.trading_price * sales.sold_kwh - coalesce(given.yearly_difference, 0)') }}
        ) as operating_costs,
        given.reserve_fund,
        plant_trades.amount as plant_trades_amount,
        cast(coalesce(balancing.balancing_cost - closed.balancing_cost, 0) as decimal(18, 2)) as balancing_correction
    from {{ ref('stg_single_buyer_months') }} as given
    cross join plants
    cross join balancing
    cross join sales
    cross join plant_trades
    left join {{ source('single_buyer_ledger', 'closed_support_costs') }} as closed on true
)

select
    *,
    {{ round_to_tiyn('balancing_service_tariff * generated_kwh') }} as balancing_service_cost,
    cast(rfc_cost + balancing_service_cost + balancing_cost + operating_costs + reserve_fund as decimal(18, 2))
        as monthly_cost
from terms
