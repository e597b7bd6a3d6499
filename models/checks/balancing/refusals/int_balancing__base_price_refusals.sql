-- Hours with no base price, either given or forecast from a published month. One row per fault.

with run as (select * from {{ ref('stg_run') }}),

priceless_days as (
    select
        prices.operating_date,
        {{ actual_date_of('prices.operating_date') }} as actual_date,
        {{ worded_hours('prices.hour') }} as hours
    from {{ ref('int_balancing__base_prices') }} as prices
    anti join {{ ref('stg_base_prices') }} using (operating_date, hour)
    where prices.base_price is null and not {{ is_plants_alone() }}
    group by prices.operating_date
),

base_prices as (
    select distinct
        {{ file_of(ref('stg_base_prices'), 'base_prices') }} as source_file,
        cast(null as integer) as source_row,
        'price' as column_name,
        case
            when exists (select 1 from {{ ref('stg_base_prices') }})
                then {{ worded(
                    'missing hour: there is no base price for {hours} of {day}', hours='hours', day='operating_date'
                ) }}
            when run.is_own then {{ worded('there is no base price for this month: give base_prices') }}
            when exists (select 1 from {{ source('balancing_ledger', 'earlier_base_prices') }})
                then {{ worded(
                    'the actual base price is negative in {hours} of {day} and cannot be a forecast: give base_prices',
                    hours='hours', day='actual_date'
                ) }}
            else {{ worded(
                "there is no base price for this month: give base_prices, or first publish {month} with the single "
                "buyer's inputs, so that its actual prices become the forecast", month="strftime(actual_date, '%Y-%m')"
            ) }}
        end as cause
    from priceless_days
    cross join run
)

{{ faults(['base_prices']) }}
