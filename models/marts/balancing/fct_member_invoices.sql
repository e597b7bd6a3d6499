-- §122: a provider's invoice to each member. A later version corrects it. Of several contracts, the last one's terms
-- of payment hold. One row per provider and member.

with taxes as (
    {{ month_vat_rate() }}
),

published as (select * from {{ source('balancing_ledger', 'earlier_member_invoices') }}),

versions as (select distinct source_version from published),

charges as (
    select * from {{ ref('fct_member_charges') }}
    union all by name
    -- A member that has gone still has to get its correction.
    select
        provider_id,
        subject_id,
        due_date as published_due_date
    from published
),

invoices as (
    select
        run.month,
        charges.provider_id,
        charges.subject_id,
        string_agg(distinct charges.method, ', ' order by charges.method) as method,
        {{ total('charges.energy_amount') }} as energy_amount,
        {{ total('charges.fee') }} as fee,
        {{ total('charges.amount') }} as amount,
        taxes.vat_rate,
        {{ round_to_tiyn(total('charges.amount') ~ ' * taxes.vat_rate') }} as vat,
        coalesce(
            last_day(run.month) + cast(arg_max(coalesce(
                charges.payment_days, {{ month_parameter(ref('balancing_parameters'), 'member_payment_days') }}
            ), charges.last_day) as integer),
            max(charges.published_due_date)
        ) as due_date,
        arg_max_null(charges.penalty_daily_share, charges.last_day) as penalty_daily_share,
        coalesce(bool_or(charges.is_estimated), false) as is_estimated
    from charges
    cross join taxes
    cross join {{ ref('stg_run') }} as run
    group by run.month, charges.provider_id, charges.subject_id, taxes.vat_rate
),

-- The last version that invoiced otherwise, so that a later one that leaves an invoice alone repeats it as it was.
earlier as (
    select
        provider_id,
        subject_id,
        source_version as earlier_version,
        coalesce(published.amount, 0.00) as earlier_amount,
        coalesce(published.vat, 0.00) as earlier_vat
    from invoices
    cross join versions
    left join published using (provider_id, subject_id, source_version)
    where earlier_amount != invoices.amount or earlier_vat != invoices.vat
    qualify row_number() over (partition by provider_id, subject_id order by earlier_version desc) = 1
)

select
    invoices.month,
    invoices.provider_id,
    invoices.subject_id,
    concat_ws('/', strftime(invoices.month, '%Y-%m'), invoices.subject_id, earlier.earlier_version + 1) as number,
    invoices.method,
    invoices.energy_amount,
    invoices.fee,
    invoices.amount,
    invoices.vat_rate,
    invoices.vat,
    cast(invoices.amount + invoices.vat as decimal(18, 2)) as amount_with_vat,
    invoices.due_date,
    invoices.penalty_daily_share,
    invoices.is_estimated,
    earlier.earlier_version,
    earlier.earlier_amount,
    cast(invoices.amount - earlier.earlier_amount as decimal(18, 2)) as amount_difference,
    cast(invoices.vat - earlier.earlier_vat as decimal(18, 2)) as vat_difference,
    cast(amount_difference + vat_difference as decimal(18, 2)) as amount_with_vat_difference
from invoices
left join earlier using (provider_id, subject_id)
order by invoices.provider_id, invoices.subject_id
