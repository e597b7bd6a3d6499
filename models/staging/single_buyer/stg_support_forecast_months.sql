select
    forecast_month,
    balancing_service_tariff,
    balancing_cost,
    operating_costs,
    reserve_fund,
    source_file,
    source_row
from {{ source('single_buyer', 'support_forecast_months') }}
where {{ is_settled('single_buyer') }}
