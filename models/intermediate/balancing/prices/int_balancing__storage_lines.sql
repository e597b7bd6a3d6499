-- §87-1, R10: over the month, a subject's storage gets back for its excesses exactly what it paid for its shortages.
-- One row per agc_storage line.

with lines as (
    select
        subject_id,
        zone,
        account,
        operating_date,
        hour,
        'agc_storage' as line_type,
        agc_storage_kwh as imbalance_kwh
    from {{ ref('fct_imbalances') }}
    where agc_storage_kwh != 0
),

parameters as (
    {{ parameters_by_day(ref('balancing_parameters'), 'lines', ['storage_purchase_price']) }}
),

purchases as (
    select
        lines.*,
        'storage_purchase' as pricing_rule,
        {{ round_to_tiyn('parameters.storage_purchase_price') }} as price,
        {{ amount_at('lines.imbalance_kwh', 'price') }} as amount
    from lines
    inner join parameters using (operating_date)
    where lines.imbalance_kwh > 0
),

paid as (
    select
        subject_id,
        sum(amount) as amount
    from purchases
    group by all
),

running as (
    select
        lines.*,
        coalesce(paid.amount, 0) as paid_amount,
        -sum(lines.imbalance_kwh) over (partition by lines.subject_id) as month_kwh,
        -sum(lines.imbalance_kwh) over (
            partition by lines.subject_id order by lines.operating_date, lines.hour, lines.zone, lines.account
        ) as running_kwh
    from lines
    left join paid using (subject_id)
    where lines.imbalance_kwh < 0
),

sales as (
    select
        * exclude (paid_amount, month_kwh, running_kwh),
        'storage_sale' as pricing_rule,
        {{ divide('paid_amount', 'month_kwh') }} as price,
        {{ divide('paid_amount * (running_kwh + imbalance_kwh)', 'month_kwh') }}
        - {{ divide('paid_amount * running_kwh', 'month_kwh') }} as amount
    from running
)

{{ union_by_name(['purchases', 'sales']) }}
