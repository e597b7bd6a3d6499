-- Where a folder and `tengerim pay` may have the same payments, and it is not plain that they do: the sums of one day
-- differ, or one sum has two days close together. One row per debtor, creditor, listed day and entered day.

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
),

days as (
    select
        listed.debtor_id,
        listed.creditor_id,
        listed.paid_on as listed_on,
        entered.paid_on as entered_on,
        listed.amount as listed_amount,
        entered.amount as entered_amount,
        list_has_all(listed.months, coalesce(entered.months, [])) as is_same_month,
        bool_or(listed.paid_on = entered.paid_on) over (partition by debtor_id, creditor_id, listed.paid_on)
        or bool_or(listed.paid_on = entered.paid_on) over (partition by debtor_id, creditor_id, entered.paid_on)
            as is_matched
    from listed
    inner join entered using (debtor_id, creditor_id)
    where
        abs(listed.paid_on - entered.paid_on)
        <= {{ month_parameter(ref('registry_parameters'), 'payment_dating_days') }}
)

select
    debtor_id,
    creditor_id,
    listed_on,
    entered_on,
    if(
        listed_on = entered_on and is_same_month,
        {{ worded(
            "a month's folder says that {debtor} paid {creditor} {listed} on {day}, and `tengerim pay` has {entered}"
            ' for that day. Where they can be the same payments, only the greater sum counts',
            debtor='debtor_id', creditor='creditor_id', listed='listed_amount', day='listed_on',
            entered='entered_amount'
        ) }},
        {{ worded(
            "a month's folder says that {debtor} paid {creditor} {listed} on {day}, and `tengerim pay` has {entered}"
            ' on {other_day}. Their days or registries differ, so both count',
            debtor='debtor_id', creditor='creditor_id', listed='listed_amount', day='listed_on',
            entered='entered_amount', other_day='entered_on'
        ) }}
    ) as message
from days
where if(
    listed_on = entered_on,
    listed_amount != entered_amount or not is_same_month,
    listed_amount = entered_amount and not is_matched
)
