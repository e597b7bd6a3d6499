{{ config(materialized='view') }}

-- Payments that are taken as given but deserve a look, or are missing altogether. One row per warning.

with this_month as (
    {{ registry_parameters(ref('stg_run')) }}
),

pairs as (select * from {{ ref('int_registry__earlier_pairs') }}),

payments as (
    select
        payments.*,
        pairs.amount as debt,
        sum(payments.amount) over (partition by payments.month, payments.debtor_id, payments.creditor_id) as paid,
        this_month.due_date as last_likely_day
    from {{ ref('int_registry__payments') }} as payments
    left join pairs using (month, debtor_id, creditor_id)
    cross join this_month
),

judged as (
    select
        *,
        case
            when amount != replaced_amount
                then { 'code': 'payment_restated', 'text': 'replaces the ' || replaced_amount || ' given earlier' }
            when amount = 0 then null
            when debt is null
                then { 'code': 'payment_without_debt', 'text': 'matches no pair of that registry, and is left out' }
            when paid > debt
                then { 'code': 'debt_overpaid', 'text': 'is part of ' || paid || ' paid on a debt of ' || debt }
            when paid_on <= last_day(month)
                then { 'code': 'payment_before_registry', 'text': 'is dated before that month had ended' }
            when paid_on > last_likely_day
                then { 'code': 'payment_dated_late', 'text': 'moves the as-of date past this registry''s due date' }
        end as finding
    from payments
    -- An earlier folder's rows were warned about when its month was closed.
    where source_file is not null
),

odd_payments as (
    select
        (finding).code as code,
        debtor_id || '''s payment of ' || amount || ' to ' || creditor_id || ' on ' || paid_on || ' for '
        || strftime(month, '%Y-%m') || ' ' || (finding).text as message,
        debtor_id as subject_id,
        source_file,
        source_row
    from judged
    where finding is not null
),

unpaid_registries as (
    select
        'registry_without_payments' as code,
        'no payment is recorded against the registry of ' || strftime(pairs.month, '%Y-%m')
        || ', so all its debts count as unpaid (§146 4)' as message
    from pairs
    anti join payments using (month)
    group by pairs.month
)

{{ union_by_name(['odd_payments', 'unpaid_registries']) }}
