-- §78. One row per subject, zone, account and hour.

select
    cast(date_trunc('month', operating_date) as date) as month,
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    plan_generation_kwh,
    plan_consumption_kwh,
    fact_generation_kwh,
    fact_consumption_kwh,
    plan_kwh,
    fact_kwh,
    imbalance_kwh,
    agc_kwh,
    agc_storage_kwh,
    remainder_kwh,
    line_type,
    pool_subject_id,
    pool_account,
    if(line_type = 'imbalance' and pool_account is not null, remainder_kwh, 0) as pooled_kwh,
    is_estimated,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('int_balancing__remainders') }}
