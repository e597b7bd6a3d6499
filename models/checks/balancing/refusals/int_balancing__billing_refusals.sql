-- A statement or a member's contract that cannot be followed. One row per fault.

with statements as (
    select
        source_file,
        min(source_row) as source_row,
        {{ worded('a statement prices only an own month, and this is the whole market') }} as cause
    from {{ ref('stg_stated_hours') }}
    where not {{ is_own() }}
    group by source_file
),

contracts as (
    {{ row_faults(ref('stg_provider_contracts'), [
        ('shortage_tariff', "method = 'fixed_tariff' and shortage_tariff is null",
            worded('is empty, but the method is fixed_tariff')),
        ('excess_tariff', "method = 'fixed_tariff' and excess_tariff is null",
            worded('is empty, but the method is fixed_tariff')),
        ('method', "method != 'fixed_tariff' and coalesce(shortage_tariff, excess_tariff) is not null",
            worded('a tariff is given, but the method is not fixed_tariff')),
        ('fee_share', "method != 'shared_saving' and fee_share > 0",
            worded('a share of the saving is given, but the method is not shared_saving; give a monthly_fee')),
    ]) }}
),

gone_members as (
    select distinct
        {{ file_of(ref('stg_subjects'), 'subjects') }} as source_file,
        {{ worded(
            '{subject} was invoiced for this month, so keep it here for its correcting invoice', subject='subject_id'
        ) }} as cause
    from {{ source('balancing_ledger', 'earlier_member_invoices') }}
    anti join {{ ref('stg_subjects') }} using (subject_id)
    where {{ is_own() }}
)

select * from ({{ faults(['statements', 'contracts', 'gone_members']) }})
where cause is not null
