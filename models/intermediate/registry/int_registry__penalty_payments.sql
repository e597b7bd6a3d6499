-- Appendix 2 §47, R30: what was paid of each debt's penalty. One row per registry month, debtor, creditor and day.

with entered as (
    select entered.*
    from {{ ref('int_registry__entered_payments') }} as entered
    inner join {{ ref('int_registry__as_of') }} as as_of
        on entered.paid_on <= coalesce(as_of.asked_date, entered.paid_on)
    where entered.is_penalty
),

penalties as (
    select
        pairs.month,
        pairs.debtor_id,
        pairs.creditor_id,
        coalesce(unpaid_debts.penalty, 0) as amount
    from {{ ref('int_registry__earlier_pairs') }} as pairs
    left join {{ ref('fct_unpaid_debts') }} as unpaid_debts
        on
            pairs.month = unpaid_debts.registry_month
            and pairs.debtor_id = unpaid_debts.debtor_id and pairs.creditor_id = unpaid_debts.creditor_id
),

named as (
    select * from entered
    where month is not null
),

unnamed as (
    select * from entered
    where month is null
)

select * from ({{ oldest_first('penalties', 'named', 'unnamed') }})
