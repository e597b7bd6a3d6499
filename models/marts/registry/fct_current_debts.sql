-- §144-147, appendix 2 §47: the debts of every registry, after every payment that the ledger holds.
-- One row per registry month, debtor and creditor.

with last_payments as (
    select
        registry_month,
        debtor_id,
        creditor_id,
        max(paid_on) as last_paid_on
    from {{ ref('fct_party_payments') }}
    where amount > 0
    group by all
),

debts as (select * from {{ ref('fct_party_debts') }}),

terms as (
    {{ registry_parameters('(select registry_month as month from debts)') }}
)

select
    debts.registry_month as month,
    debts.debtor_id,
    debts.creditor_id,
    debts.as_of_date,
    debts.due_date,
    debts.amount,
    debts.paid,
    cast(greatest(debts.unpaid, 0) as decimal(18, 2)) as unpaid,
    cast(greatest(-debts.unpaid, 0) as decimal(18, 2)) as overpaid,
    if(last_payments.last_paid_on <= debts.as_of_date, last_payments.last_paid_on, null) as last_paid_on,
    debts.days_overdue,
    debts.penalty,
    debts.penalty_paid,
    debts.balance,
    cast(coalesce(pairs.own_penalty_share, terms.penalty_daily_share) as decimal(9, 4)) as penalty_daily_share,
    terms.penalty_cap_share,
    pairs.own_due_date is not null as is_member_invoice
from debts
inner join terms on debts.registry_month = terms.month
left join last_payments using (registry_month, debtor_id, creditor_id)
left join {{ ref('int_registry__earlier_pairs') }} as pairs
    on
        debts.registry_month = pairs.month
        and debts.debtor_id = pairs.debtor_id and debts.creditor_id = pairs.creditor_id
where debts.registry_month < debts.month and last_day(debts.registry_month) <= debts.as_of_date
order by debts.registry_month, debts.debtor_id, debts.creditor_id
