with sales as (
    select
        subject_id,
        sum(amount) as sold,
        sum(forecast_amount) as requested,
        count(distinct operating_date) as day_count,
        count(*) = count(forecast_amount) as has_forecasts
    from {{ ref('fct_wholesale_sales') }}
    group by all
)

select * from sales
full join {{ ref('fct_wholesale_payments') }} as payments using (subject_id)
where (
    sales.has_forecasts
    and abs(payments.amount_with_vat - sales.sold * (1 + payments.vat_rate)) <= 0.005
    -- Each day's prepayment is rounded on its own.
    and abs(payments.prepaid - sales.requested * (1 + payments.vat_rate)) <= 0.005 * sales.day_count
    and payments.amount + payments.vat = payments.prepaid + payments.balance
) is not true
