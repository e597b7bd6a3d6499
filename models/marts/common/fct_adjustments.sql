-- The sums that this month's registry carries beside its own lines and corrections. One row per adjustment.

select
    month,
    cast(row_number() over (order by subject_id, for_month, reason, amount) as integer) as adjustment_number,
    subject_id,
    amount,
    reason,
    for_month
from {{ ref('stg_adjustments') }}
semi join {{ ref('stg_run') }} using (month)
order by adjustment_number
