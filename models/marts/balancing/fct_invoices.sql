-- §136, R22: the one-line invoices between a subject and the centre. One row per subject and way.

with taxes as (
    {{ month_vat_rate() }}
),

totals as (select * from {{ ref('fct_monthly_totals') }}),

published as (select * from {{ source('balancing_ledger', 'earlier_invoices') }}),

versions as (select distinct source_version from published),

sides as (
    select
        subject_id,
        'centre' as issued_by,
        shortage_kwh as volume_kwh,
        payable as amount,
        estimated_payable as estimated_amount
    from totals
    union all by name
    select
        subject_id,
        'subject' as issued_by,
        excess_kwh as volume_kwh,
        receivable as amount,
        estimated_receivable as estimated_amount
    from totals
    union all by name
    -- An invoice that has fallen to nothing still has to be corrected.
    select
        subject_id,
        issued_by
    from published
),

invoices as (
    select
        sides.subject_id,
        sides.issued_by,
        taxes.vat_rate,
        {{ total_kwh('sides.volume_kwh') }} as volume_kwh,
        {{ total('sides.amount') }} as amount,
        {{ total('sides.estimated_amount') }} as estimated_amount,
        {{ round_to_tiyn(total('sides.amount') ~ ' * taxes.vat_rate') }} as vat
    from sides
    cross join taxes
    group by sides.subject_id, sides.issued_by, taxes.vat_rate
),

-- The last version that invoiced otherwise, so that a later one that leaves an invoice alone repeats it as it was.
earlier as (
    select
        invoices.subject_id,
        invoices.issued_by,
        versions.source_version as earlier_version,
        coalesce(published.volume_kwh, 0) as earlier_volume_kwh,
        coalesce(published.amount, 0.00) as earlier_amount,
        coalesce(published.vat, 0.00) as earlier_vat
    from invoices
    cross join versions
    left join published using (subject_id, issued_by, source_version)
    where earlier_volume_kwh != invoices.volume_kwh or earlier_amount != invoices.amount or earlier_vat != invoices.vat
    qualify row_number() over (partition by invoices.subject_id, invoices.issued_by order by earlier_version desc) = 1
)

select
    run.month,
    invoices.subject_id,
    invoices.issued_by,
    invoices.volume_kwh,
    invoices.amount,
    invoices.vat_rate,
    invoices.vat,
    cast(invoices.amount + invoices.vat as decimal(18, 2)) as amount_with_vat,
    earlier.earlier_version,
    earlier.earlier_volume_kwh,
    earlier.earlier_amount,
    earlier.earlier_vat,
    cast(earlier.earlier_amount + earlier.earlier_vat as decimal(18, 2)) as earlier_amount_with_vat,
    invoices.volume_kwh - earlier.earlier_volume_kwh as volume_difference_kwh,
    cast(invoices.amount - earlier.earlier_amount as decimal(18, 2)) as amount_difference,
    cast(invoices.vat - earlier.earlier_vat as decimal(18, 2)) as vat_difference,
    cast(amount_difference + vat_difference as decimal(18, 2)) as amount_with_vat_difference,
    invoices.estimated_amount
from invoices
left join earlier using (subject_id, issued_by)
cross join {{ ref('stg_run') }} as run
where invoices.amount != 0 or invoices.volume_kwh != 0 or earlier.earlier_version is not null
order by invoices.subject_id, invoices.issued_by
