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

invoiced as (
    select
        month,
        if(amount_with_vat > 0, subject_id, provider_id) as debtor_id,
        if(amount_with_vat > 0, provider_id, subject_id) as creditor_id,
        abs(amount_with_vat) as amount,
        due_date as own_due_date,
        coalesce(penalty_daily_share, 0) as own_penalty_share
    from {{ source('registry_ledger', 'member_invoices') }}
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
