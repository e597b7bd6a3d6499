-- Order 118 §4, S16. One row per month forecast.

with outputs as (
    select
        forecast_month,
        {{ total_kwh('forecast_kwh', 'is_established') }} as mean_kwh,
        {{ total_kwh('forecast_kwh', 'not is_established') }} as own_forecast_kwh,
        {{ total_kwh('forecast_kwh') }} as forecast_kwh,
        {{ total('forecast_kwh * price') }} as contract_cost
    from {{ ref('int_single_buyer__forecast_outputs') }}
    group by all
),

costs as (
    select
        run.month,
        outputs.*,
        cast(round(plans.balancing_service_tariff * outputs.forecast_kwh, 1) as decimal(18, 2))
            as balancing_service_cost,
        cast(round(plans.balancing_cost, 1) as decimal(18, 2)) as balancing_cost,
        cast(round(plans.operating_costs, 1) as decimal(18, 2)) as operating_costs,
        cast(round(plans.reserve_fund, 1) as decimal(18, 2)) as reserve_fund
    from outputs
    inner join {{ ref('stg_support_forecast_months') }} as plans using (forecast_month)
    cross join {{ ref('stg_run') }} as run
)

select
    *,
    {{ divide(
        'contract_cost + balancing_service_cost + balancing_cost + operating_costs + reserve_fund',
        'nullif(forecast_kwh, 0)',
        places=4,
        operand_places=2
    ) }} as support_tariff
from costs
order by forecast_month
