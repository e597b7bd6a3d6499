-- §144, R30: what was paid on each debt, by either route. What a folder and `tengerim pay` both say of a pair and day
-- counts once. One row per registry month, debtor, creditor and day.

with pairs as (select * from {{ ref('int_registry__earlier_pairs') }}),

listed as (
    select listed.*
    from {{ ref('int_registry__listed_payments') }} as listed
    semi join pairs using (month, debtor_id, creditor_id)
    where listed.is_counted
),

entered as (
    select * from {{ ref('int_registry__entered_payments') }}
    where not is_penalty
),

entered_for_a_month as (
    select * from entered
    where month is not null
),

named as (
    select
        month,
        debtor_id,
        creditor_id,
        paid_on,
        greatest(listed.amount, entered_for_a_month.amount) as amount,
        greatest(listed.amount - coalesce(entered_for_a_month.amount, 0), 0) as only_listed
    from listed
    full join entered_for_a_month using (month, debtor_id, creditor_id, paid_on)
),

unnamed as (
    select
        entered.debtor_id,
        entered.creditor_id,
        entered.paid_on,
        greatest(entered.amount - {{ total('named.only_listed') }}, 0) as amount
    from entered
    left join named using (debtor_id, creditor_id, paid_on)
    where entered.month is null
    group by entered.debtor_id, entered.creditor_id, entered.paid_on, entered.amount
)

select
    applied.*,
    coalesce(applied.paid_on <= as_of.asked_date, true) as is_counted
from ({{ oldest_first('pairs', 'named', 'unnamed') }}) as applied
cross join {{ ref('int_registry__as_of') }} as as_of
