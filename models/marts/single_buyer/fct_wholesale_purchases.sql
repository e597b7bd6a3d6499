-- Order 106 appendix 8 §2. One row per producer, kind and hour.

select
    cast(date_trunc('month', operating_date) as date) as month,
    subject_id,
    kind,
    operating_date,
    hour,
    volume_kwh,
    cast(price as decimal(18, 2)) as price,
    hourly_rate,
    amount,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('int_single_buyer__purchases') }}
