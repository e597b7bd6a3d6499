-- Who is late, to whom, and what penalty has run up (§147, appendix 2 §47)? As known at the latest closing.

select
    debts.as_of_date,
    debts.registry_month,
    debts.debtor_id,
    debtors.name as debtor_name,
    debts.creditor_id,
    creditors.name as creditor_name,
    debts.due_date,
    debts.days_overdue,
    debts.unpaid,
    debts.penalty,
    debts.unpaid + debts.penalty as total_due
from marts.fct_unpaid_debts as debts
left join marts.dim_subjects as debtors on debts.month = debtors.month and debts.debtor_id = debtors.subject_id
left join marts.dim_subjects as creditors on debts.month = creditors.month and debts.creditor_id = creditors.subject_id
where
    -- Not the debts' own latest month: a closing with nothing unpaid leaves no row there.
    debts.month = (select max(closings.month) from marts.fct_registry_months as closings)
    and debts.unpaid > 0
    and debts.days_overdue > 0
order by total_due desc, debts.registry_month asc, debts.debtor_id asc, debts.creditor_id asc
