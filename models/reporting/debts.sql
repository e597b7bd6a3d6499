-- §144-147, appendix 2 §47: the debts after every payment so far. One row per registry, debtor and creditor.

select
    month as booked_month,
    debtor_id,
    creditor_id,
    as_of_date,
    due_date,
    unpaid > 0 and days_overdue > 0 as is_overdue,
    amount as owed,
    paid,
    unpaid,
    overpaid,
    penalty,
    penalty_paid
from {{ ref('fct_current_debts') }}
