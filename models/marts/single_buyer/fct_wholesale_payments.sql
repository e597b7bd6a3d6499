-- Order 106 §37 2) and §48. One row per buyer.

with buyers as (
    select
        month,
        last_day(month) as operating_date,
        subject_id,
        {{ total_kwh('volume_kwh') }} as volume_kwh,
        {{ total_kwh('minimum_kwh') }} as minimum_kwh,
        sum(amount) as exact_amount
    from {{ ref('fct_wholesale_sales') }}
    group by all
),

prepayments as (
    select
        subject_id,
        {{ total('amount_with_vat') }} as prepaid
    from {{ ref('fct_prepayments') }}
    group by all
),

taxes as (
    {{ parameters_by_day(ref('tax_parameters'), 'buyers', ['vat_rate']) }}
)

select
    buyers.month,
    buyers.subject_id,
    buyers.volume_kwh,
    buyers.minimum_kwh,
    {{ round_to_tiyn('buyers.exact_amount') }} as amount,
    taxes.vat_rate,
    {{ with_vat('buyers.exact_amount', 'taxes.vat_rate') }} as amount_with_vat,
    cast(amount_with_vat - amount as decimal(18, 2)) as vat,
    prepayments.prepaid,
    cast(amount_with_vat - prepayments.prepaid as decimal(18, 2)) as balance
from buyers
inner join prepayments using (subject_id)
inner join taxes using (operating_date)
order by buyers.subject_id
