-- The days on which both a folder and `tengerim pay` have a pair's payments, and it is not plain that they are the same
-- ones. One row per debtor, creditor and day.

with listed as (
    select
        debtor_id,
        creditor_id,
        paid_on,
        list(month) as months,
        {{ total('amount') }} as amount
    from {{ ref('int_registry__listed_payments') }}
    where is_counted and amount > 0
    group by all
),

entered as (
    select
        debtor_id,
        creditor_id,
        paid_on,
        list(month) filter (where month is not null) as months,
        {{ total('amount') }} as amount
    from {{ ref('int_registry__entered_payments') }}
    where not is_penalty
    group by all
)

select
    listed.debtor_id,
    listed.creditor_id,
    listed.paid_on,
    {{ worded(
        "a month's folder says that {debtor} paid {creditor} {listed} on {day}, and `tengerim pay` has {entered} for that"
        ' day. Where they can be the same payments, only the greater sum counts',
        debtor='listed.debtor_id', creditor='listed.creditor_id', listed='listed.amount', day='listed.paid_on',
        entered='entered.amount'
    ) }} as message
from listed
inner join entered using (debtor_id, creditor_id, paid_on)
where listed.amount != entered.amount or not list_has_all(listed.months, coalesce(entered.months, []))
