{{ config(meta={'follows_ledger': true}) }}

-- The doubts that show only once the new payments are among those entered. One row per doubt.

with added as (
    select * from {{ ref('int_registry__new_payments') }}
    where amount is not null
),

overpaid as (
    select
        'debt_overpaid' as code,
        {{ worded(
            '{debtor} would have paid {creditor} {excess} more than it owed',
            debtor='added.debtor_id', creditor='added.creditor_id', excess='excesses.amount - added.excess_before'
        ) }} as message,
        max(added.source_row) as source_row
    from added
    inner join {{ ref('int_registry__excesses') }} as excesses using (debtor_id, creditor_id, is_penalty)
    where excesses.amount > added.excess_before
    group by all
),

by_both_routes as (
    select
        'payment_routes_differ' as code,
        days.message,
        max(added.source_row) as source_row
    from added
    inner join {{ ref('int_registry__differing_days') }} as days using (debtor_id, creditor_id)
    where added.paid_on = days.entered_on and not added.is_penalty
    group by all
)

{{ warnings(['overpaid', 'by_both_routes']) }}
