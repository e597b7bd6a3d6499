-- §144: all that `tengerim pay` has entered, with its reversals. One row per payment.

select
    cast(date_trunc('month', entered.paid_on) as date) as month,
    entered.payment_id,
    entered.debtor_id,
    entered.creditor_id,
    entered.paid_on,
    entered.registry_month,
    entered.is_penalty,
    entered.amount,
    entered.given_amount,
    entered.reference,
    entered.purpose,
    entered.entered_at,
    reversals.entered_at as reversed_at,
    reversals.reason as reversed_because
from {{ source('registry_ledger', 'entered_payments') }} as entered
left join {{ source('registry_ledger', 'reversals') }} as reversals using (payment_id)
order by entered.paid_on, entered.payment_id
