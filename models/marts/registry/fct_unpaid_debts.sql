-- §147, appendix 2 §47: earlier registries' debts that are unpaid or were paid late.
-- One row per registry month, debtor and creditor.

with pairs as (select * from {{ ref('int_registry__earlier_pairs') }}),

parameters as (
    {{ debt_terms('pairs') }}
),

-- Payments count in order of date, until the debt is cleared.
payments as (
    select
        payments.month,
        payments.debtor_id,
        payments.creditor_id,
        payments.paid_on,
        sum(payments.amount) over by_date - payments.amount as paid_before,
        least(payments.amount, pairs.amount - paid_before) as counted
    from {{ ref('int_registry__payments') }} as payments
    inner join pairs using (month, debtor_id, creditor_id)
    where payments.is_counted
    window by_date as (partition by payments.month, payments.debtor_id, payments.creditor_id order by payments.paid_on)
    qualify counted > 0
),

as_of as (
    select
        run.month,
        coalesce(
            days.asked_date, greatest(days.earliest_date, (select max(payments.paid_on) from payments))
        ) as as_of_date
    from {{ ref('stg_run') }} as run
    cross join {{ ref('int_registry__as_of') }} as days
),

debts as (
    select
        as_of.month,
        as_of.as_of_date,
        pairs.month as registry_month,
        pairs.debtor_id,
        pairs.creditor_id,
        pairs.amount,
        coalesce(pairs.own_due_date, parameters.due_date) as last_day_to_pay,
        coalesce(pairs.own_penalty_share, parameters.penalty_daily_share) as penalty_daily_share,
        parameters.penalty_cap_share,
        {{ total('payments.counted') }} as paid,
        max(payments.paid_on) as last_paid_on,
        -- A sum is late on every day after the due date, up to and including the day it is paid.
        sum(payments.counted * greatest(payments.paid_on - coalesce(pairs.own_due_date, parameters.due_date), 0))
            as late_paid_tenge_days
    from pairs
    inner join parameters using (month)
    left join payments using (month, debtor_id, creditor_id)
    cross join as_of
    group by all
),

delays as (
    select
        *,
        {{ round_to_tiyn('amount - paid') }} as unpaid,
        greatest(if(unpaid > 0, as_of_date, last_paid_on) - last_day_to_pay, 0) as days_overdue,
        coalesce(late_paid_tenge_days, 0) + unpaid * days_overdue as late_tenge_days
    from debts
)

select
    month,
    as_of_date,
    registry_month,
    debtor_id,
    creditor_id,
    amount,
    paid,
    unpaid,
    last_day_to_pay as due_date,
    cast(days_overdue as integer) as days_overdue,
    least(
        {{ round_to_tiyn('late_tenge_days * penalty_daily_share') }},
        {{ round_to_tiyn('cast(amount as decimal(28, 2)) * penalty_cap_share') }}
    ) as penalty
from delays
where unpaid > 0 or days_overdue > 0
order by registry_month, debtor_id, creditor_id
