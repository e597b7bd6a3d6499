select
    date as operating_date,
    hour,
    base_price,
    support_tariff,
    green_tariff,
    investment_tariff,
    intergovernmental_tariff,
    forecast_support_tariff,
    forecast_green_tariff,
    source_file,
    source_row
from {{ source('single_buyer', 'published_tariffs') }}
where {{ is_settled('wholesale') }} and {{ is_own() }}
