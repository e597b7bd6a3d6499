-- Order 106 §37 1). One row per buyer and operating day.

with days as (
    select
        month,
        subject_id,
        operating_date,
        {{ total_kwh('requested_kwh') }} as requested_kwh,
        sum(forecast_amount) as exact_amount
    from {{ ref('fct_wholesale_sales') }}
    group by all
),

taxes as (
    {{ parameters_by_day(ref('tax_parameters'), 'days', ['vat_rate']) }}
)

select
    days.month,
    days.subject_id,
    days.operating_date,
    days.requested_kwh,
    {{ round_to_tiyn('days.exact_amount') }} as amount,
    {{ with_vat('days.exact_amount', 'taxes.vat_rate') }} as amount_with_vat,
    cast(amount_with_vat - amount as decimal(18, 2)) as vat
from days
inner join taxes using (operating_date)
order by days.subject_id, days.operating_date
