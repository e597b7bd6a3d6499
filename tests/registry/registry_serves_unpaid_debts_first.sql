with positions as (select * from {{ ref('fct_net_positions') }}),

pairs as (select * from {{ ref('fct_offset_registry') }}),

claims as (
    select
        debts.creditor_id as debtor_id,
        debts.debtor_id as creditor_id,
        sum(debts.unpaid) as unpaid
    from {{ ref('fct_unpaid_debts') }} as debts
    inner join positions as payers on debts.creditor_id = payers.subject_id and payers.net > 0
    inner join positions as payees on debts.debtor_id = payees.subject_id and payees.net < 0
    group by all
),

other_pairs as (
    select * from pairs
    where set_off_amount = 0
)

-- Both sides still had money for pairs of a weaker rule.
select
    claims.*,
    pairs.amount
from claims
left join pairs using (debtor_id, creditor_id)
where
    coalesce(pairs.set_off_amount, 0) < claims.unpaid
    and claims.debtor_id in (select other_pairs.debtor_id from other_pairs)
    and claims.creditor_id in (select other_pairs.creditor_id from other_pairs)
