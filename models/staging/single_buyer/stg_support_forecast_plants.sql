select
    plant_id,
    forecast_month,
    price,
    full_capacity_since,
    last_year_kwh,
    year_before_kwh,
    own_forecast_kwh,
    source_file,
    source_row
from {{ source('single_buyer', 'support_forecast_plants') }}
where {{ is_settled('single_buyer') }}
