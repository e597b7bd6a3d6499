-- Each month's deadlines, with what the ledger shows to be done. One row per month and step.

with debts as (
    select
        month,
        bool_and(unpaid = 0) as is_paid,
        max(last_paid_on) as last_paid_on
    from {{ ref('fct_current_debts') }}
    group by month
)

select
    deadlines.month,
    deadlines.step,
    deadlines.paragraph,
    deadlines.actor,
    deadlines.due_on,
    deadlines.is_provisional,
    case
        -- An own month says nothing of what the centre has done.
        when deadlines.is_own then null
        when deadlines.step in ('operator_data', 'primary_data', 'directions', 'publication')
            then deadlines.is_published
        when deadlines.step = 'registry' then deadlines.is_closed
        when deadlines.step = 'payment' and deadlines.is_closed then coalesce(debts.is_paid, true)
    end as is_done,
    if(deadlines.step = 'payment' and debts.is_paid, debts.last_paid_on, deadlines.done_on) as done_on,
    deadlines.position
from {{ ref('int_registry__deadlines') }} as deadlines
left join debts using (month)
order by deadlines.month, deadlines.due_on, deadlines.position
