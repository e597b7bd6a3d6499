-- Order 106 §126. One row per hour and tariff that has a value in it.

with hours as (
    select
        hours.month,
        hours.operating_date,
        hours.hour,
        cast(hours.base_price as decimal(18, 4)) as base,
        if(hours.support_status = 'computed', hours.support_tariff, null) as support,
        cast(given.green_tariff as decimal(18, 4)) as green,
        cast(given.investment_tariff as decimal(18, 4)) as investment,
        cast(tariffs.intergovernmental_tariff as decimal(18, 4)) as intergovernmental
    from {{ ref('fct_single_buyer_hours') }} as hours
    inner join {{ ref('stg_single_buyer_hours') }} as given using (operating_date, hour)
    inner join {{ ref('int_single_buyer__tariffs') }} as tariffs using (operating_date, hour)
),

tariffs as (
    select * from hours
    unpivot (price for tariff in (base, support, green, investment, intergovernmental))
)

select
    tariffs.*,
    cast(if(tariffs.tariff = 'intergovernmental', months.listed_cap_tariff, null) as decimal(18, 2))
        as listed_cap_tariff,
    {{ hour_id('tariffs.operating_date', 'tariffs.hour') }} as hour_id
from tariffs
cross join {{ ref('stg_single_buyer_months') }} as months
order by all
