-- What a bill with estimated prices is likely to come to. Each estimated kWh gets the mean gap that such kWh had
-- between their real and their estimated price in the last three months. The month so far goes on at its daily mean.
-- One row per subject with an estimated line, or with any line in an own month so far.

{% set kind = "if(pricing_rule = 'no_regulation', 'none', 'regulated') || if(imbalance_kwh > 0, '+', '-')" %}

with history as (
    select
        date_trunc('month', operating_date) as month,
        least((day(operating_date) - 1) // 7, 3) as week,
        {{ kind }} as kind,
        abs(imbalance_kwh) as kwh,
        amount - {{ amount_at('imbalance_kwh', 'coalesce(limit_price, own_price)') }} as gap
    from {{ source('balancing_ledger', 'recent_lines') }}
    where
        line_type = 'imbalance' and is_price_estimated is not true
        and (limit_price is not null or pricing_rule = 'no_regulation')
),

estimated as (
    select
        subject_id,
        {{ kind }} as kind,
        {{ total_kwh('abs(imbalance_kwh)') }} as kwh
    from {{ ref('fct_settlement_lines') }}
    where is_price_estimated
    group by all
),

-- The row with no week is the whole history's.
gaps as (
    select
        month,
        week,
        kind,
        {{ total('gap') }} as gap,
        {{ total_kwh('kwh') }} as kwh
    from history
    group by grouping sets ((month, week, kind), (kind))
),

periods as (
    select distinct
        month,
        week
    from gaps
),

additions as (
    select
        estimated.subject_id,
        periods.month,
        periods.week,
        {{ total(divide(
            'cast(coalesce(own.gap, whole.gap) as decimal(28, 2)) * estimated.kwh', 'coalesce(own.kwh, whole.kwh)',
            operand_places=2
        )) }} as addition
    from estimated
    cross join periods
    left join gaps as whole on estimated.kind = whole.kind and whole.week is null
    left join gaps as own on estimated.kind = own.kind and periods.month = own.month and periods.week = own.week
    group by all
),

bills as (
    select
        month,
        subject_id,
        subject_id in (select estimated.subject_id from estimated) as is_estimated,
        day(run.last_date) as days_settled,
        {{ total('payable - receivable') }} as bound_amount
    from {{ ref('fct_monthly_totals') }}
    inner join {{ ref('stg_run') }} as run using (month)
    where is_estimated or (run.is_own and run.through_date is not null)
    group by all
),

likely as (
    select
        bills.month,
        bills.subject_id,
        bills.bound_amount,
        bills.days_settled,
        cast(count(distinct additions.month) as integer) as history_months,
        {% for name, added in {
            'likely': 'max(addition) filter (where week is null)', 'low': 'min(addition)', 'high': 'max(addition)'
        }.items() %}
            {{ round_to_tiyn('bills.bound_amount + if(bills.is_estimated, ' ~ added ~ ', 0)') }}
                as {{ name }}_amount{% if not loop.last %},{% endif %}
        {% endfor %}
    from bills
    left join additions using (subject_id)
    group by bills.month, bills.subject_id, bills.bound_amount, bills.days_settled, bills.is_estimated
)

select
    * exclude (days_settled),
    {{ divide('likely_amount * day(last_day(month))', 'days_settled', operand_places=2) }} as month_end_amount
from likely
order by subject_id
