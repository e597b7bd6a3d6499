{{ config(materialized='view') }}

-- What was priced as given but deserves a look. One row per warning.

with parameters as (
    {{ buyer_parameters_by_day(ref('int_hours'), ['supply_gap_share']) }}
),

renewables as (
    select
        operating_date,
        hour,
        sum(scheduled_kwh) as scheduled_kwh
    from {{ ref('int_single_buyer__plant_hours') }}
    group by all
),

balances as (
    select
        traded.*,
        traded.purchased_kwh + traded.net_import_kwh + coalesce(renewables.scheduled_kwh, 0) as supply_kwh
    from {{ ref('int_single_buyer__traded_hours') }} as traded
    left join renewables using (operating_date, hour)
),

-- Trades need no row for an idle hour, so this is what shows a lost file or a slip of MWh for kWh.
unbalanced_hours as (
    select
        'purchases_differ_from_sales' as code,
        {{ worded(
            'the single buyer has {supply} kWh after imports and exports, but sells {sold}',
            supply='supply_kwh', sold='sold_kwh'
        ) }} as message,
        operating_date,
        hour,
        abs(supply_kwh - sold_kwh) as size,
        {{ worth('size') }} as tenge_at_stake
    from balances
    inner join parameters using (operating_date)
    where abs(supply_kwh - sold_kwh) > parameters.supply_gap_share * cast(sold_kwh as decimal(24, 0))
),

unbalanced as (
    {{ gathered(
        'unbalanced_hours', material_from=month_parameter(ref('balancing_parameters'), 'zone_doubt_least_kwh')
    ) }}
),

unsupported as (
    select
        support_status as code,
        if(
            conditional_sold_kwh = 0,
            {{ worded('no conditional consumer bought anything, so the base price bears the whole support cost') }},
            {{ worded('no conditional consumer has a minimum volume, so the base price bears the whole support cost') }}
        ) as message,
        operating_date,
        hour
    from {{ ref('int_single_buyer__tariffs') }}
    where support_status != 'computed'
),

negative as (
    select
        'negative_tariff' as code,
        {{ worded('the actual {tariff} tariff is {price}', tariff='tariff', price='price') }} as message,
        operating_date,
        hour,
        tariff as about,
        -price as size
    from {{ ref('fct_actual_tariffs') }}
    where price < 0
),

cases as (
    {{ union_by_name(['unsupported', 'negative']) }}
),

odd_hours as (
    {{ gathered('cases') }}
),

unpaid as (
    select
        'no_prepayment' as code,
        {{ worded(
            'prepayments has no row for it, so none of the {due} tenge that were due counts as paid (order 106 §40)',
            due='prepayment_due'
        ) }} as message,
        subject_id,
        prepayment_due as tenge_at_stake,
        'no row' as evidence
    from {{ ref('fct_wholesale_payments') }}
    anti join {{ ref('stg_prepayments') }} using (subject_id)
    where is_prepaid_given and prepayment_due > 0
),

skipped as (
    select
        'single_buyer_not_settled' as code,
        if(
            is_own and (select through_date is null from {{ ref('stg_run') }}),
            {{ worded("the single buyer's tables were left out: an own month's purchases need published_tariffs") }},
            {{ worded("the single buyer's tables were left out: its tariffs need the whole month") }}
        ) as message
    from {{ ref('stg_domains') }}
    where has_single_buyer_inputs and not has_wholesale
)

{{ warnings([ref('int_single_buyer__sale_warnings'), 'unbalanced', 'odd_hours', 'unpaid', 'skipped']) }}
