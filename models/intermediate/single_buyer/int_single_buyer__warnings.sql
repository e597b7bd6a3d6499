{{ config(materialized='view') }}

-- Hours that were priced as given but deserve a look. One row per warning.

{% set percent_out_of_balance = 1 %}

with hours as (select * from {{ ref('fct_single_buyer_hours') }}),

renewables as (
    select
        operating_date,
        hour,
        sum(scheduled_kwh) as scheduled_kwh
    from {{ ref('int_renewables__plant_hours') }}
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
unbalanced as (
    select
        'purchases_differ_from_sales' as code,
        'the single buyer has ' || supply_kwh || ' kWh after imports and exports, but sells ' || sold_kwh as message,
        operating_date,
        hour
    from balances
    where 100 * abs(supply_kwh - sold_kwh) > {{ percent_out_of_balance }} * sold_kwh
),

unsupported as (
    select
        support_status as code,
        'no conditional consumer bought anything, so the base price bears the whole support cost' as message,
        operating_date,
        hour
    from hours
    where support_status != 'computed'
),

negative as (
    select
        'negative_tariff' as code,
        'the actual ' || tariff || ' tariff is ' || price as message,
        operating_date,
        hour
    from {{ ref('fct_actual_tariffs') }}
    where price < 0
)

{{ union_by_name(['unbalanced', 'unsupported', 'negative']) }}
