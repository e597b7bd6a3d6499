{{ config(schema='refusals', tags=['refusals']) }}

-- Purchases and sales that cannot be priced as they are. One row per fault.

with purchases as (
    {{ row_faults(ref('int_single_buyer__purchases'), [
        ('price', "price is null and kind = 'auction'", "'missing price of an auction purchase'"),
        ('price', "price is null and kind != 'auction'",
            "'missing tariff: ' || subject_id || ' has no cap tariff in this hour, and the row has no price'"),
        ('price', "given_price != price",
            "'a ' || kind || ' purchase is priced at the cap tariff, ' || price || ', not at ' || given_price"),
        ('hourly_rate', "hourly_rate is null and kind is not null and operating_date is not null and hour is not null",
            "'missing hourly rate: order 106 fixes none for a ' || kind || ' purchase on this day (§114)'"),
        ('hourly_rate', "given_rate != hourly_rate",
            "'order 106 fixes the rate of this hour at ' || hourly_rate || ', not at ' || given_rate || ' (§114-115)'"),
    ]) }}
),

sales as (
    {{ row_faults(ref('stg_wholesale_sales'), [
        ('minimum_kwh', "minimum_kwh is null and " ~ has_minimum('buyer_class'),
            "'missing minimum volume of a ' || buyer_class || ' buyer (order 106 §48)'"),
        ('minimum_kwh', "minimum_kwh > 0 and not " ~ has_minimum('buyer_class'),
            "'a ' || buyer_class || ' buyer has no minimum volume (order 106 §48)'"),
        ('minimum_kwh', "minimum_kwh > volume_kwh", "'the minimum volume is above volume_kwh, which includes it'"),
        ('miner_price', "miner_price is null and buyer_class = 'miner'", "'missing price of a sale to a miner'"),
        ('miner_price', "miner_price is not null and buyer_class != 'miner'",
            "'a ' || buyer_class || ' buyer does not pay a miner''s price'"),
    ]) }}
),

needs as (
    select
        *,
        buyer_class in ('green', 'investment') and listed_price is null as lacks_actual,
        buyer_class in ('green', 'investment', 'intergovernmental') and forecast_price is null as lacks_forecast,
        minimum_kwh > 0 and requested_kwh > 0 and forecast_support_tariff is null as lacks_support_forecast
    from {{ ref('int_single_buyer__sales') }}
),

targeted_prices as (
    select
        {{ file_of(ref('stg_tariffs'), 'tariffs') }} as source_file,
        'price' as column_name,
        'missing tariff: ' || subject_id || ' has no targeted_support price for ' || {{ hours_in_words('hour') }}
        || ' of ' || operating_date || ', which its purchases need' as cause
    from needs
    where buyer_class = 'targeted_support' and listed_price is null
    group by subject_id, operating_date
),

lacking as (
    select
        operating_date,
        hour,
        unnest([
            if(lacks_actual, buyer_class || '_tariff', null),
            if(lacks_forecast and buyer_class = 'green', 'forecast_green_tariff', null),
            if(lacks_support_forecast, 'forecast_support_tariff', null)
        ]) as column_name
    from needs
    semi join {{ ref('stg_single_buyer_hours') }} using (operating_date, hour)
    where lacks_actual or lacks_forecast or lacks_support_forecast
),

hourly_tariffs as (
    select
        {{ file_of(ref('stg_single_buyer_hours'), 'single_buyer_hours') }} as source_file,
        column_name,
        'missing tariff for ' || {{ hours_in_words('hour') }} || ' of ' || operating_date || ', which a sale needs'
        || if(
            column_name like 'forecast%',
            ': give it, or first publish an actual one for ' || {{ actual_date_of('operating_date') }}, ''
        ) as cause
    from lacking
    where column_name is not null
    group by column_name, operating_date
),

-- Without a base price the month is refused anyway, and every recipient in its first months would be named here too.
recipients_forecasts as (
    select
        {{ file_of(ref('stg_tariffs'), 'tariffs') }} as source_file,
        'price' as column_name,
        'missing tariff: ' || needs.subject_id || ' has no forecast ' || needs.buyer_class || ' tariff for '
        || {{ hours_in_words('needs.hour') }} || ' of ' || needs.operating_date
        || ', and no actual one was published two months earlier' as cause
    from needs
    inner join {{ ref('int_balancing__base_prices') }} as prices using (operating_date, hour)
    where needs.lacks_forecast and needs.buyer_class != 'green' and prices.base_price is not null
    group by needs.subject_id, needs.buyer_class, needs.operating_date
)

select *
from ({{ union_by_name(['purchases', 'sales', 'targeted_prices', 'hourly_tariffs', 'recipients_forecasts']) }})
where cause is not null
