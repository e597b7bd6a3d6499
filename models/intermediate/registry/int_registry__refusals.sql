{{ config(schema='refusals', tags=['refusals']) }}

-- Payments and earlier registries that cannot be true. One row per fault.

with earlier as (select * from {{ source('registry', 'earlier_registries') }}),

payments as (select * from {{ source('registry', 'payments') }}),

formed as (select * from {{ source('registry_ledger', 'closed_registries') }}),

self_pairs as (
    select
        source_file,
        source_row,
        'creditor_id' as column_name,
        creditor_id || ' is both the debtor and the creditor' as cause
    from ({{ union_by_name(['earlier', 'payments']) }}) as given
    where debtor_id = creditor_id
),

contradictions as (
    select
        earlier.source_file,
        earlier.source_row,
        'amount' as column_name,
        'the registry of ' || strftime(earlier.month, '%Y-%m') || ' was formed in this warehouse, and in it '
        || earlier.debtor_id || ' pays ' || earlier.creditor_id || ' ' || coalesce(formed.amount::varchar, 'nothing')
        || ', not ' || earlier.amount || ' (§139)' as cause
    from earlier
    left join formed using (month, debtor_id, creditor_id)
    where
        earlier.month in (select closed.month from formed as closed)
        and earlier.amount != coalesce(formed.amount, 0)
        and earlier.debtor_id != earlier.creditor_id
)

{{ union_by_name(['self_pairs', 'contradictions']) }}
