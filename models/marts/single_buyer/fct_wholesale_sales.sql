-- Order 106 §37, §47, §48. One row per buyer, class and hour.

with priced as (
    select
        hours.month,
        sales.*,
        coalesce(hours.support_tariff, if(sales.minimum_kwh = 0, 0, null)) as support_tariff,
        case
            when {{ pays_base_price('sales.buyer_class') }} then hours.base_price
            when sales.buyer_class = 'intergovernmental' then hours.intergovernmental_tariff
            else sales.listed_price
        end as price,
        least(sales.minimum_kwh, sales.requested_kwh) as requested_minimum_kwh
    from {{ ref('int_single_buyer__sales') }} as sales
    inner join {{ ref('fct_published_tariffs') }} as hours using (operating_date, hour)
)

select
    month,
    subject_id,
    buyer_class,
    operating_date,
    hour,
    volume_kwh,
    minimum_kwh,
    support_tariff,
    price,
    {{ sale_amount('volume_kwh', 'minimum_kwh', 'support_tariff', 'price') }} as amount,
    requested_kwh,
    if(requested_minimum_kwh > 0, forecast_support_tariff, null) as forecast_support_tariff,
    forecast_price,
    {{ sale_amount('requested_kwh', 'requested_minimum_kwh', 'forecast_support_tariff', 'forecast_price') }}
        as forecast_amount,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from priced
