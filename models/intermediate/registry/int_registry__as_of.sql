-- The day at which debts stand: the one asked for, or else no earlier than the month's end and the last payment that
-- was entered. Never today's date, since a closing must come out the same years later. One row.

with asked as (
    select
        max(as_of_date) as asked_date,
        max(last_closed_month) as last_closed_month
    from {{ source('registry_ledger', 'asked_day') }}
)

select
    asked.asked_date,
    greatest(
        last_day(coalesce(asked.last_closed_month, run.month)),
        (select max(entered.paid_on) from {{ ref('int_registry__entered_payments') }} as entered)
    ) as earliest_date
from {{ ref('stg_run') }} as run
cross join asked
