-- §34: the caps on balancing energy and on negative imbalances. One row per hour in which any cap tariff holds.

with tariffs as (
    select * from {{ ref('int_balancing__tariff_hours') }}
    where cap_tariff is not null
),

parameters as (
    {{ parameters_by_day(ref('balancing_parameters'), 'tariffs', ['balancing_premium']) }}
)

select
    tariffs.operating_date,
    tariffs.hour,
    {{ round_to_tiyn('max(tariffs.cap_tariff + parameters.balancing_premium)') }} as up_price_limit,
    {{ round_to_tiyn('min(tariffs.cap_tariff)') }} as down_price_limit
from tariffs
inner join parameters using (operating_date)
group by all
