-- §144: the payments against earlier registries that were known when the month was closed.
-- One row per registry month, debtor, creditor and day.

with payments as (
    select payments.*
    from {{ ref('int_registry__payments') }} as payments
    semi join {{ ref('int_registry__earlier_pairs') }} using (month, debtor_id, creditor_id)
    where payments.is_counted
)

select
    run.month,
    payments.month as registry_month,
    payments.debtor_id,
    payments.creditor_id,
    payments.paid_on,
    {{ round_to_tiyn('payments.amount') }} as amount
from payments
cross join {{ ref('stg_run') }} as run
order by registry_month, payments.debtor_id, payments.creditor_id, payments.paid_on
