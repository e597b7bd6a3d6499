select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    line_type,
    pricing_rule
from {{ ref('fct_settlement_lines') }}
where paragraph is null
