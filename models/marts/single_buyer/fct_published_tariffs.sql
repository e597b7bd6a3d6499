-- Order 106 §121, §126: the tariffs that price a buyer's bill, as computed here or as an own month gives them.
-- One row per hour.

with actual as (
    select
        operating_date,
        hour,
        hours.base_price,
        hours.support_tariff,
        tariffs.intergovernmental_tariff
    from {{ ref('fct_single_buyer_hours') }} as hours
    inner join {{ ref('int_single_buyer__tariffs') }} as tariffs using (operating_date, hour)
    union all
    select
        operating_date,
        hour,
        base_price,
        support_tariff,
        intergovernmental_tariff
    from {{ ref('stg_published_tariffs') }}
)

select
    cast(date_trunc('month', operating_date) as date) as month,
    operating_date,
    hour,
    actual.base_price,
    actual.support_tariff,
    cast(given.green_tariff as decimal(18, 2)) as green_tariff,
    cast(given.investment_tariff as decimal(18, 2)) as investment_tariff,
    actual.intergovernmental_tariff,
    cast(forecasts.support_tariff as decimal(18, 4)) as forecast_support_tariff,
    cast(forecasts.green_tariff as decimal(18, 2)) as forecast_green_tariff,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from actual
inner join {{ ref('int_single_buyer__given_tariffs') }} as given using (operating_date, hour)
left join {{ ref('int_single_buyer__forecasts') }} as forecasts using (operating_date, hour)
order by operating_date, hour
