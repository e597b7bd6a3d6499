{{ config(schema='refusals', tags=['refusals']) }}

-- A month or an hour whose tariffs cannot be computed. One row per fault.

{% set trade_tables = [ref('stg_wholesale_purchases'), ref('stg_wholesale_sales'), ref('stg_cross_border_trades')] %}

with months as (select * from {{ ref('stg_single_buyer_months') }}),

given_hours as (select * from {{ ref('stg_single_buyer_hours') }}),

-- The annual forecast and the twelve-month price may be given alone, and then nothing here is asked for.
priced_month as (
    {% for table in ['months', 'given_hours'] + trade_tables %}
        select run.month from {{ ref('stg_run') }} as run
        where exists (select 1 from {{ table }})
        {% if not loop.last %}union{% endif %}
    {% endfor %}
),

missing_month as (
    select
        {{ file_of('months', 'single_buyer_months') }} as source_file,
        'month' as column_name,
        'there is no row for ' || strftime(priced_month.month, '%Y-%m') as cause
    from priced_month
    anti join months using (month)
),

missing_hours as (
    select
        {{ file_of(ref('stg_single_buyer_hours'), 'single_buyer_hours') }} as source_file,
        'hour' as column_name,
        'missing hour: there is no row for ' || {{ hours_in_words('hours.hour') }} || ' of ' || hours.operating_date
            as cause
    from {{ ref('int_hours') }} as hours
    cross join priced_month
    anti join given_hours using (operating_date, hour)
    group by hours.operating_date
),

month_figures as (
    {{ row_faults('months', [
        ('operating_costs', "(operating_costs is null) = (trading_price is null)",
            "'give exactly one of operating_costs and trading_price (order 118 §11)'"),
        ('yearly_difference', "yearly_difference != 0 and trading_price is null",
            "'it is taken only off costs that follow from trading_price (order 118 §11)'"),
        ('dispatch_tariff',
            "dispatch_tariff is null and 'import' in (select direction from " ~ ref('stg_cross_border_trades') ~ ")",
            "'missing tariff, which imports need (order 106 appendix 8 §2.1)'"),
        ('listed_cap_tariff',
            "listed_cap_tariff is null and 'intergovernmental' in (select buyer_class from "
            ~ ref('stg_wholesale_sales') ~ ")",
            "'missing tariff, which sales at the intergovernmental tariff need (order 106 appendix 10)'"),
    ]) }}
),

hours as (
    select * from {{ ref('int_single_buyer__traded_hours') }}
    inner join {{ ref('int_single_buyer__scheduled_hours') }} using (operating_date, hour)
),

unpriced_hours as (
    {% for column, condition, lack, result in [
        ('volume_kwh', 'remaining_kwh = 0', 'no remaining kWh',
            'nothing is sold at the base price, so it has no value (order 106 appendix 8 §1)'),
        ('minimum_kwh', 'conditional_kwh = 0 and minimum_kwh > 0', 'no conditional consumers',
            'the minimum volume of a hybrid group has no support tariff (order 118 §11)'),
    ] %}
        select
            {{ file_of(ref('stg_wholesale_sales'), 'wholesale_sales') }} as source_file,
            '{{ column }}' as column_name,
            '{{ lack }} in ' || {{ hours_in_words('hour') }} || ' of ' || operating_date
            || ': {{ result }}' as cause
        from hours
        where {{ condition }}
        group by operating_date
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

impossible_shares as (
    select
        given_hours.source_file,
        given_hours.source_row,
        'bilateral_kwh' as column_name,
        'it leaves ' || hours.market_consumption_kwh || ' kWh of scheduled consumption, and conditional consumers alone'
        || ' have ' || hours.conditional_consumption_kwh || ', so s is no share (order 118 §11)' as cause
    from hours
    inner join given_hours using (operating_date, hour)
    where hours.conditional_kwh > 0 and hours.market_consumption_kwh < greatest(hours.conditional_consumption_kwh, 1)
)

{{ union_by_name(['missing_month', 'missing_hours', 'month_figures', 'unpriced_hours', 'impossible_shares']) }}
