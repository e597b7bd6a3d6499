-- A subject's days: its own lines, and its kWh in a provider's pool at the pool's prices.

with own as (
    select
        operating_date,
        sum(imbalance_kwh) as imbalance_kwh,
        sum(amount) as amount
    from marts.fct_settlement_lines
    where month = $month and subject_id = $subject
    group by operating_date
),

pooled as (
    select
        operating_date,
        sum(imbalance_kwh) as pooled_kwh,
        sum(pool_price_amount) as pool_price_amount
    from marts.fct_pool_share_hours
    where month = $month and subject_id = $subject and provider_id != subject_id
    group by operating_date
)

select * from own
full join pooled using (operating_date)
order by operating_date
