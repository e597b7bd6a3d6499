select
    order_id,
    subject_id,
    date as operating_date,
    kind,
    ordered_mw,
    delivered_mw,
    minimum_ramp,
    actual_ramp,
    source_file,
    source_row
from {{ source('capacity', 'operator_orders') }}
where {{ is_settled('capacity') }}
