select
    unit_id,
    plant_id,
    installed_gcal,
    topping_unit_id,
    modernised,
    source_file,
    source_row
from {{ source('capacity', 'heat_units') }}
where {{ is_settled('capacity') }}
