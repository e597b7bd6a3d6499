select
    subject_id,
    date as operating_date,
    hour,
    own_use_mw,
    retail_mw,
    export_mw,
    source_file,
    source_row
from {{ source('capacity', 'control_period_loads') }}
where {{ is_settled('capacity') }}
