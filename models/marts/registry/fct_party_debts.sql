-- §144-147, appendix 2 §47: every registry's debts so far, as a reconciliation act shows them.
-- One row per registry month, debtor and creditor.

with unpaid_debts as (select * from {{ ref('fct_unpaid_debts') }}),

payments as (select * from {{ ref('fct_party_payments') }}),

pairs as (
    select
        month,
        debtor_id,
        creditor_id,
        amount,
        own_due_date
    from {{ ref('int_registry__earlier_pairs') }}
    union all by name
    select
        month,
        debtor_id,
        creditor_id,
        amount
    from {{ ref('fct_offset_registry') }}
),

parameters as (
    {{ debt_terms('pairs') }}
),

-- The act stands at the day up to which penalties were counted. With none, it takes in every payment.
as_of as (
    select
        run.month,
        coalesce(
            (select max(as_of_date) from unpaid_debts),
            days.asked_date,
            greatest(days.earliest_date, (select max(paid_on) from payments))
        ) as as_of_date
    from {{ ref('stg_run') }} as run
    cross join {{ ref('int_registry__as_of') }} as days
),

paid as (
    select
        payments.registry_month,
        payments.debtor_id,
        payments.creditor_id,
        {{ total('payments.amount') }} as paid
    from payments
    inner join as_of on payments.paid_on <= as_of.as_of_date
    group by all
),

penalties_paid as (
    select
        month as registry_month,
        debtor_id,
        creditor_id,
        {{ total('amount') }} as penalty_paid
    from {{ ref('int_registry__penalty_payments') }}
    group by all
),

debts as (
    select
        as_of.month,
        as_of.as_of_date,
        pairs.month as registry_month,
        pairs.debtor_id,
        pairs.creditor_id,
        {{ round_to_tiyn('pairs.amount') }} as amount,
        coalesce(pairs.own_due_date, parameters.due_date) as due_date
    from pairs
    inner join parameters using (month)
    cross join as_of
)

select
    debts.month,
    debts.as_of_date,
    debts.registry_month,
    debts.debtor_id,
    debts.creditor_id,
    debts.amount,
    coalesce(unpaid_debts.due_date, debts.due_date) as due_date,
    coalesce(paid.paid, 0) as paid,
    {{ round_to_tiyn('debts.amount - coalesce(paid.paid, 0)') }} as unpaid,
    coalesce(unpaid_debts.days_overdue, 0) as days_overdue,
    coalesce(unpaid_debts.penalty, 0) as penalty,
    {{ round_to_tiyn(
        'debts.amount - coalesce(paid.paid, 0) + coalesce(unpaid_debts.penalty, 0)'
        ' - coalesce(penalties_paid.penalty_paid, 0)'
    ) }} as balance,
    coalesce(penalties_paid.penalty_paid, 0) as penalty_paid
from debts
left join penalties_paid using (registry_month, debtor_id, creditor_id)
left join paid using (registry_month, debtor_id, creditor_id)
left join unpaid_debts using (registry_month, debtor_id, creditor_id)
order by debts.registry_month, debts.debtor_id, debts.creditor_id
