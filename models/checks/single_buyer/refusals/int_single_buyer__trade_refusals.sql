-- Purchases and sales that cannot be priced as they are. One row per fault.

with purchases as (
    {{ row_faults(ref('int_single_buyer__purchases'), [
        ('price', "price is null and kind = 'auction'", worded('missing price of an auction purchase')),
        ('price', "price is null and kind != 'auction'",
            worded(
                'missing tariff: {subject} has no cap tariff in this hour, and the row has no price',
                subject='subject_id'
            )),
        ('price', "given_price != price",
            worded(
                'a {kind} purchase is priced at the cap tariff, {tariff}, not at {price}',
                kind='kind', tariff='price', price='given_price'
            )),
        ('hourly_rate', "hourly_rate is null and kind is not null and operating_date is not null and hour is not null",
            worded('missing hourly rate: order 106 fixes none for a {kind} purchase on this day (§114)', kind='kind')),
        ('hourly_rate', "given_rate != hourly_rate",
            worded(
                'order 106 fixes the rate of this hour at {rate}, not at {given} (§114-115)',
                rate='hourly_rate', given='given_rate'
            )),
    ]) }}
),

sales as (
    {{ row_faults(ref('stg_wholesale_sales'), [
        ('minimum_kwh', "minimum_kwh is null and " ~ has_minimum('buyer_class'),
            worded('missing minimum volume of a {buyer_class} buyer (order 106 §48)', buyer_class='buyer_class')),
        ('minimum_kwh', "minimum_kwh > 0 and not " ~ has_minimum('buyer_class'),
            worded('a {buyer_class} buyer has no minimum volume (order 106 §48)', buyer_class='buyer_class')),
        ('minimum_kwh', "minimum_kwh > volume_kwh",
            worded('the minimum volume is above volume_kwh, which includes it')),
        ('miner_price', "miner_price is null and buyer_class = 'miner'", worded('missing price of a sale to a miner')),
        ('miner_price', "miner_price is not null and buyer_class != 'miner'",
            worded("a {buyer_class} buyer does not pay a miner's price", buyer_class='buyer_class')),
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
        {{ worded(
            'missing tariff: {subject} has no targeted_support price for {hours} of {day}, which its purchases need',
            subject='subject_id', hours=worded_hours('hour'), day='operating_date'
        ) }} as cause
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
        if(
            column_name like 'forecast%',
            {{ worded(
                'missing tariff for {hours} of {day}, which a sale needs: give it, or first publish an actual one '
                'for {earlier_day}',
                hours=worded_hours('hour'), day='operating_date', earlier_day=actual_date_of('operating_date')
            ) }},
            {{ worded(
                'missing tariff for {hours} of {day}, which a sale needs',
                hours=worded_hours('hour'), day='operating_date'
            ) }}
        ) as cause
    from lacking
    where column_name is not null
    group by column_name, operating_date
),

unpublished as (
    select
        needs.operating_date,
        needs.hour,
        unnest([
            if({{ pays_base_price('needs.buyer_class') }} and given.base_price is null, 'base_price', null),
            if(needs.minimum_kwh > 0 and given.support_tariff is null, 'support_tariff', null),
            if(
                needs.lacks_actual
                or (needs.buyer_class = 'intergovernmental' and given.intergovernmental_tariff is null),
                needs.buyer_class || '_tariff', null
            ),
            if(needs.lacks_forecast and needs.buyer_class = 'green', 'forecast_green_tariff', null),
            if(needs.lacks_support_forecast, 'forecast_support_tariff', null),
            if(given.hour is null, 'hour', null)
        ]) as column_name
    from needs
    left join {{ ref('stg_published_tariffs') }} as given using (operating_date, hour)
    where {{ is_own() }}
),

published_tariffs as (
    select
        {{ file_of(ref('stg_published_tariffs'), 'published_tariffs') }} as source_file,
        column_name,
        {{ worded(
            'missing tariff for {hours} of {day}, which a sale needs', hours=worded_hours('hour'), day='operating_date'
        ) }} as cause
    from unpublished
    where column_name is not null
    group by column_name, operating_date
),

-- Without a base price the month is refused anyway, and every recipient in its first months would be named here too.
recipients_forecasts as (
    select
        {{ file_of(ref('stg_tariffs'), 'tariffs') }} as source_file,
        'price' as column_name,
        if(
            {{ forecast_lag_months() }} = 2,
            {{ worded(
                'missing tariff: {subject} has no forecast {buyer_class} tariff for {hours} of {day}, and no actual '
                'one was published two months earlier',
                subject='needs.subject_id', buyer_class='needs.buyer_class', hours=worded_hours('needs.hour'),
                day='needs.operating_date'
            ) }},
            {{ worded(
                'missing tariff: {subject} has no forecast {buyer_class} tariff for {hours} of {day}, and no actual '
                'one was published for {earlier_day}',
                subject='needs.subject_id', buyer_class='needs.buyer_class', hours=worded_hours('needs.hour'),
                day='needs.operating_date', earlier_day=actual_date_of('needs.operating_date')
            ) }}
        ) as cause
    from needs
    inner join {{ ref('int_balancing__base_prices') }} as prices using (operating_date, hour)
    where needs.lacks_forecast and needs.buyer_class != 'green' and prices.base_price is not null
    group by needs.subject_id, needs.buyer_class, needs.operating_date
)

select *
from (
    {{ faults([
        'purchases', 'sales', 'targeted_prices', 'hourly_tariffs', 'published_tariffs', 'recipients_forecasts'
    ]) }}
)
where cause is not null
