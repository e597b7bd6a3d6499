-- §145: the registries of earlier months. One formed here outranks `earlier_registries`, in which the latest folder's
-- row for a pair stands. A provider's own home also has its members' invoices, with their own terms.
-- One row per registry month, debtor and creditor.

with run as (select * from {{ ref('stg_run') }}),

formed as (select * from {{ source('registry_ledger', 'closed_registries') }}),

given as (
    select * from {{ source('registry_ledger', 'recorded_registries') }}
    union all by name
    select
        earlier.*,
        run.month as source_month
    from {{ ref('stg_earlier_registries') }} as earlier
    cross join run
),

last_given as (
    select
        given.month,
        given.debtor_id,
        given.creditor_id,
        arg_max(given.amount, given.source_month) as amount
    from given
    anti join formed using (month)
    group by all
),

invoices as (
    select
        *,
        amount_with_vat - amount_with_vat_difference as earlier_amount,
        coalesce(sign(earlier_amount) not in (0, sign(amount_with_vat)), false) as is_turned,
        -- A correction that asks for more gives the contract's days anew.
        greatest(due_date, source_day + cast(due_date - last_day(month) as integer)) as later_due_date
    from {{ source('registry_ledger', 'member_invoices') }}
),

-- Where a correction turns a debt round, the first invoice stands beside the difference, and so does its payment.
member_debts as (
    select
        *,
        if(is_turned, amount_with_vat_difference, amount_with_vat) as owed,
        if(is_turned or abs(amount_with_vat) > abs(earlier_amount), later_due_date, due_date) as own_due_date
    from invoices
    union all
    select
        *,
        earlier_amount as owed,
        later_due_date as own_due_date
    from invoices
    where is_turned
),

invoiced as (
    select
        month,
        if(owed > 0, subject_id, provider_id) as debtor_id,
        if(owed > 0, provider_id, subject_id) as creditor_id,
        abs(owed) as amount,
        own_due_date,
        coalesce(penalty_daily_share, 0) as own_penalty_share
    from member_debts
),

pairs as (
    select
        month,
        debtor_id,
        creditor_id,
        {{ total('amount') }} as amount,
        max(own_due_date) as own_due_date,
        max(own_penalty_share) as own_penalty_share
    from ({{ union_by_name(['formed', 'last_given', 'invoiced']) }}) as debts
    group by all
)

select pairs.*
from pairs
inner join run on pairs.month < run.month
where pairs.amount > 0
