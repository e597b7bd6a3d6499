-- What each pair has paid beyond its debts and penalties, or ahead of them. One row per debtor, creditor and kind.

with debts as (select * from {{ ref('fct_party_debts') }}),

excesses as (
    select
        debtor_id,
        creditor_id,
        false as is_penalty,
        greatest(-unpaid, 0) as amount
    from debts
    union all by name
    select
        debtor_id,
        creditor_id,
        true as is_penalty,
        greatest(penalty_paid - penalty, 0) as amount
    from debts
    union all by name
    select
        debtor_id,
        creditor_id,
        false as is_penalty,
        amount
    from {{ ref('fct_party_payments') }}
    where paid_on <= last_day(registry_month)
)

select
    debtor_id,
    creditor_id,
    is_penalty,
    {{ total('amount') }} as amount
from excesses
group by all
