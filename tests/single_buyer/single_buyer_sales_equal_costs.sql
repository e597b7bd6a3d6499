-- Both sides are added up again from the lines, and multiplied by the month's hours so that nothing is divided.
-- The base price is off by at most half a tiyn on each remaining kWh. Six sums are rounded to tiyn on the way to it:
-- three kinds of purchase, imports, the support cost and the minimum volumes' income. All other terms are exact.

with flows as (
    select
        operating_date,
        hour,
        cast(amount as decimal(24, 6)) as amount
    from {{ ref('fct_wholesale_sales') }}
    union all
    select
        operating_date,
        hour,
        if(direction = 'export', amount, -amount) as amount
    from {{ ref('fct_cross_border_trades') }}
    union all
    select
        operating_date,
        hour,
        -amount as amount
    from {{ ref('fct_wholesale_purchases') }}
),

margins as (
    select
        operating_date,
        hour,
        sum(amount) as margin,
        count(*) = count(amount) as is_priced
    from flows
    group by all
),

gaps as (
    select
        operating_date,
        hour,
        margins.is_priced,
        (margins.margin + hours.investment_funds - hours.contract_cost - hours.extra_costs) * costs.hours
        - costs.monthly_cost as gap,
        0.005 * (hours.remaining_kwh + 6) * costs.hours as bound
    from {{ ref('fct_single_buyer_hours') }} as hours
    full join margins using (operating_date, hour)
    left join {{ ref('fct_support_costs') }} as costs on true
)

select * from gaps
where (is_priced and abs(gap) <= bound) is not true and not {{ is_own() }}
