-- §136, R22: the one-line invoices between a subject and the centre. One row per subject and way.

with totals as (select * from {{ ref('fct_monthly_totals') }}),

sides as (
    select
        month,
        subject_id,
        'centre' as issued_by,
        {{ total_kwh('shortage_kwh') }} as volume_kwh,
        {{ total('payable') }} as amount
    from totals
    group by all
    union all
    select
        month,
        subject_id,
        'subject' as issued_by,
        {{ total_kwh('excess_kwh') }} as volume_kwh,
        {{ total('receivable') }} as amount
    from totals
    group by all
),

invoices as (
    select
        *,
        last_day(month) as operating_date
    from sides
    where amount != 0 or volume_kwh != 0
),

taxes as (
    {{ parameters_by_day(ref('tax_parameters'), 'invoices', ['vat_rate']) }}
)

select
    invoices.month,
    invoices.subject_id,
    invoices.issued_by,
    invoices.volume_kwh,
    invoices.amount,
    taxes.vat_rate,
    {{ round_to_tiyn('invoices.amount * taxes.vat_rate') }} as vat,
    cast(invoices.amount + vat as decimal(18, 2)) as amount_with_vat
from invoices
inner join taxes using (operating_date)
order by invoices.subject_id, invoices.issued_by
