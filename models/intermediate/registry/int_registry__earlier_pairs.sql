-- §145: the registries of earlier months. One formed here outranks `earlier_registries`, in which the latest folder's
-- row for a pair stands. One row per registry month, debtor and creditor.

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

pairs as ({{ union_by_name(['formed', 'last_given']) }})

select pairs.*
from pairs
inner join run on pairs.month < run.month
where pairs.amount > 0
