-- §100-101. One row per subject and zone with any line.

select
    month,
    subject_id,
    zone,
    {{ total('amount', 'amount > 0') }} as payable,
    {{ total('-amount', 'amount < 0') }} as receivable,
    {{ total_kwh('imbalance_kwh', 'imbalance_kwh > 0') }} as shortage_kwh,
    {{ total_kwh('-imbalance_kwh', 'imbalance_kwh < 0') }} as excess_kwh,
    {{ total('amount', 'amount > 0 and is_price_estimated') }} as estimated_payable,
    {{ total('-amount', 'amount < 0 and is_price_estimated') }} as estimated_receivable,
    count(*) filter (where is_price_estimated) as estimated_lines
from {{ ref('fct_settlement_lines') }}
group by all
order by subject_id, zone
