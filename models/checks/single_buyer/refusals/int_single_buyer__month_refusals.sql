-- A month or an hour whose tariffs cannot be computed. One row per fault.

{% set trade_tables = [
    ref('stg_wholesale_purchases'), ref('stg_wholesale_sales'), ref('stg_cross_border_trades'), ref('stg_prepayments')
] %}

with months as (select * from {{ ref('stg_single_buyer_months') }}),

given_hours as (select * from {{ ref('stg_single_buyer_hours') }}),

-- The annual forecast and the twelve-month price may be given alone, and then nothing here is asked for.
priced_month as (
    {% for table in ['months', 'given_hours'] + trade_tables %}
        select run.month from {{ ref('stg_run') }} as run
        where not run.is_own and exists (select 1 from {{ table }})
        {% if not loop.last %}union{% endif %}
    {% endfor %}
),

missing_month as (
    select
        {{ file_of('months', 'single_buyer_months') }} as source_file,
        'month' as column_name,
        {{ worded('there is no row for {month}', month="strftime(priced_month.month, '%Y-%m')") }} as cause
    from priced_month
    anti join months using (month)
),

missing_hours as (
    select
        {{ file_of(ref('stg_single_buyer_hours'), 'single_buyer_hours') }} as source_file,
        'hour' as column_name,
        {{ worded(
            'missing hour: there is no row for {hours} of {day}',
            hours=worded_hours('hours.hour'), day='hours.operating_date'
        ) }} as cause
    from {{ ref('int_hours') }} as hours
    cross join priced_month
    anti join given_hours using (operating_date, hour)
    group by hours.operating_date
),

month_figures as (
    {{ row_faults('months', [
        ('operating_costs', "(operating_costs is null) = (trading_price is null)",
            worded('give exactly one of operating_costs and trading_price (order 118 §11)')),
        ('yearly_difference', "yearly_difference != 0 and trading_price is null",
            worded('it is taken only off costs that follow from trading_price (order 118 §11)')),
        ('dispatch_tariff',
            "dispatch_tariff is null and 'import' in (select direction from " ~ ref('stg_cross_border_trades') ~ ")",
            worded('missing tariff, which imports need (order 106 appendix 8 §2.1)')),
        ('listed_cap_tariff',
            "listed_cap_tariff is null and 'intergovernmental' in (select buyer_class from "
            ~ ref('stg_wholesale_sales') ~ ")",
            worded('missing tariff, which sales at the intergovernmental tariff need (order 106 appendix 10)')),
    ]) }}
),

hours as (
    select * from {{ ref('int_single_buyer__traded_hours') }}
    inner join {{ ref('int_single_buyer__scheduled_hours') }} using (operating_date, hour)
),

without_remaining_kwh as (
    select
        {{ file_of(ref('stg_wholesale_sales'), 'wholesale_sales') }} as source_file,
        'volume_kwh' as column_name,
        {{ worded(
            'no remaining kWh in {hours} of {day}: nothing is sold at the base price, so it has no value '
            '(order 106 appendix 8 §1)',
            hours=worded_hours('hour'), day='operating_date'
        ) }} as cause
    from hours
    where remaining_kwh = 0
    group by operating_date
),

without_support_tariff as (
    select
        {{ file_of(ref('stg_wholesale_sales'), 'wholesale_sales') }} as source_file,
        'minimum_kwh' as column_name,
        {{ worded(
            'no conditional consumers in {hours} of {day} have a minimum volume, so that of a hybrid group has no '
            'support tariff (order 118 §11)',
            hours=worded_hours('hour'), day='operating_date'
        ) }} as cause
    from hours
    where conditional_kwh = 0 and minimum_kwh > 0
    group by operating_date
),

impossible_shares as (
    select
        given_hours.source_file,
        given_hours.source_row,
        'bilateral_kwh' as column_name,
        {{ worded(
            'it leaves {market} kWh of scheduled consumption, and conditional consumers alone have {conditional}, '
            'so s is no share (order 118 §11)',
            market='hours.market_consumption_kwh', conditional='hours.conditional_consumption_kwh'
        ) }} as cause
    from hours
    inner join given_hours using (operating_date, hour)
    where hours.conditional_kwh > 0 and hours.market_consumption_kwh < greatest(hours.conditional_consumption_kwh, 1)
)

{{ faults([
    'missing_month', 'missing_hours', 'month_figures', 'without_remaining_kwh', 'without_support_tariff',
    'impossible_shares'
]) }}
