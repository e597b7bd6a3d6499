-- Order 118 §4, S16: the output that the annual forecast counts on. One row per plant and month forecast.
-- NULL where a figure that the plant needs is not given, which is refused.

with plants as (
    select
        *,
        coalesce(full_capacity_since <= date_trunc('year', forecast_month) - to_years(1), false) as is_established,
        is_established and full_capacity_since <= forecast_month - to_years(2) as has_two_years
    from {{ ref('stg_support_forecast_plants') }}
)

select
    *,
    case
        when has_two_years then cast({{ divide('last_year_kwh + year_before_kwh', '2', 0, 3) }} as bigint)
        when is_established then {{ round_to_kwh('last_year_kwh') }}
        else {{ round_to_kwh('own_forecast_kwh') }}
    end as forecast_kwh
from plants
