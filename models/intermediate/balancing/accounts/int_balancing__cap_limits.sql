-- §34: the caps on balancing energy and on negative imbalances. One row per hour in which a cap tariff is known.
-- A participant sees only its own tariffs, so an own month has the published ones.

with caps as (
    select
        tariffs.operating_date,
        tariffs.hour,
        max(tariffs.cap_tariff) as highest_cap_tariff,
        min(tariffs.cap_tariff) as lowest_cap_tariff
    from {{ ref('int_balancing__tariff_hours') }} as tariffs
    where tariffs.cap_tariff is not null and not exists (select 1 from {{ ref('stg_market_hours') }})
    group by all
    union all
    select
        operating_date,
        hour,
        max(highest_cap_tariff) as highest_cap_tariff,
        min(lowest_cap_tariff) as lowest_cap_tariff
    from {{ ref('int_balancing__market_hours') }}
    where coalesce(highest_cap_tariff, lowest_cap_tariff) is not null
    group by operating_date, hour
),

parameters as (
    {{ parameters_by_day(ref('balancing_parameters'), 'caps', ['balancing_premium']) }}
)

select
    caps.operating_date,
    caps.hour,
    caps.highest_cap_tariff,
    {{ round_to_tiyn('caps.highest_cap_tariff + parameters.balancing_premium') }} as up_price_limit,
    {{ round_to_tiyn('caps.lowest_cap_tariff') }} as down_price_limit
from caps
inner join parameters using (operating_date)
