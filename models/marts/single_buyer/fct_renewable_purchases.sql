-- Order 118 §11, S3: a plant that trades its imbalance is paid for its schedule, and any other for its output.
-- One row per plant, counterparty and contract price.

with purchases as (
    {{ plant_purchases(ref('fct_renewable_hours')) }}
)

select
    run.month,
    purchases.*
from purchases
cross join {{ ref('stg_run') }} as run
where {{ is_settled('wholesale') }} or (run.is_own and run.through_date is null)
order by all
