select
    month,
    balancing_service_tariff,
    reserve_fund,
    operating_costs,
    trading_price,
    yearly_difference,
    dispatch_tariff,
    listed_cap_tariff,
    source_file,
    source_row
from {{ source('single_buyer', 'single_buyer_months') }}
where {{ is_settled('single_buyer') }}
