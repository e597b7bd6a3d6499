with taxes as (
    {{ parameters_by_day(ref('tax_parameters'), ref('fct_wholesale_sales'), ['vat_rate']) }}
),

sales as (
    select
        lines.subject_id,
        sum(lines.amount) as sold,
        sum(cast(lines.forecast_amount as decimal(28, 4)) * (1 + taxes.vat_rate)) as requested_with_vat,
        count(distinct lines.operating_date) as day_count,
        count(*) = count(lines.forecast_amount) as has_forecasts
    from {{ ref('fct_wholesale_sales') }} as lines
    inner join taxes using (operating_date)
    group by all
)

select * from sales
full join {{ ref('fct_wholesale_payments') }} as payments using (subject_id)
where (
    sales.has_forecasts is not false
    and abs(payments.amount_with_vat - coalesce(sales.sold, 0) * (1 + payments.vat_rate)) <= 0.005
    -- Each day's prepayment is rounded on its own.
    and abs(payments.prepayment_due - coalesce(sales.requested_with_vat, 0)) <= 0.005 * coalesce(sales.day_count, 0)
    and payments.amount + payments.vat = payments.prepaid + payments.balance
) is not true
