{{ config(materialized='view') }}

-- §144: the payments of `tengerim pay` that were not reversed. One row per registry month, which may be empty, debtor,
-- creditor, day and kind.

select
    entered.registry_month as month,
    entered.debtor_id,
    entered.creditor_id,
    entered.paid_on,
    entered.is_penalty,
    {{ total('entered.amount') }} as amount
from {{ source('registry_ledger', 'entered_payments') }} as entered
anti join {{ source('registry_ledger', 'reversals') }} using (payment_id)
group by all
