select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    line_type,
    closed.amount as closed_amount,
    lines.amount
from {{ source('balancing_ledger', 'closed_lines') }} as closed
inner join {{ ref('fct_settlement_lines') }} as lines
    using (subject_id, zone, account, operating_date, hour, line_type, imbalance_kwh)
where lines.amount is distinct from closed.amount
