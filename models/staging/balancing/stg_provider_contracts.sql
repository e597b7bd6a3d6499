select
    subject_id,
    provider_id,
    zone,
    valid_from,
    valid_to,
    fee_share,
    coalesce(method, 'shared_saving') as method,
    shortage_tariff,
    excess_tariff,
    monthly_fee,
    payment_days,
    penalty_daily_share,
    contract,
    source_file,
    source_row
from {{ source('balancing', 'provider_contracts') }}
