-- Each month's bill, loss and mean prices, and why the loss differs from the month before. Subjects that came or went
-- are what the four effects leave. A mean is rounded to the tiyn in integers.

with bills as (
    select
        month,
        sum(payable) as payable,
        sum(receivable) as receivable,
        sum(payable - receivable) as net
    from marts.fct_monthly_totals
    where subject_id = coalesce($subject, subject_id)
    group by month
),

shares as (
    select
        month,
        nullif(passed_on_amount, 0) as within_pool
    from marts.fct_shared_bills
    where subject_id = $subject
),

losses as (
    select
        month,
        sum(caused_loss) as loss
    from marts.fct_imbalance_costs
    where subject_id = coalesce($subject, subject_id)
    group by month
),

earlier as (
    select
        loss,
        month + interval 1 month as next_month
    from losses
),

effects as (
    select
        month,
        sum(volume_effect) as volume_effect,
        sum(error_effect) as error_effect,
        sum(direction_effect) as direction_effect,
        sum(price_effect) as price_effect,
        sum(later_loss - earlier_loss) as explained
    from reporting.loss_changes
    where subject_id = coalesce($subject, subject_id)
    group by month
),

trades as (
    select
        month,
        sum(imbalance_kwh) filter (where imbalance_kwh > 0) as bought_kwh,
        sum(-imbalance_kwh) filter (where imbalance_kwh < 0) as sold_kwh,
        cast(200 * sum(amount) filter (where imbalance_kwh > 0) as hugeint) as bought_half_tiyn,
        cast(200 * sum(-amount) filter (where imbalance_kwh < 0) as hugeint) as sold_half_tiyn
    from marts.fct_settlement_lines
    where month between $first and $last and line_type = 'imbalance' and subject_id = coalesce($subject, subject_id)
    group by month
),

base_prices as (
    select
        month,
        cast((cast(200 * sum(base_price) as hugeint) + count(base_price)) // (2 * count(base_price)) as bigint) as tiyn
    from marts.fct_zone_hours
    group by month
)

select
    month,
    bills.* exclude (month),
    shares.within_pool,
    losses.loss,
    effects.* exclude (month, explained),
    losses.loss - earlier.loss as loss_change,
    loss_change - coalesce(effects.explained, 0) as others_effect,
    cast((trades.bought_half_tiyn + trades.bought_kwh) // (2 * trades.bought_kwh) as bigint) * 0.01 as shortage_price,
    cast((trades.sold_half_tiyn + trades.sold_kwh) // (2 * trades.sold_kwh) as bigint) * 0.01 as excess_price,
    base_prices.tiyn * 0.01 as base_price
from losses
left join bills using (month)
left join shares using (month)
left join effects using (month)
left join trades using (month)
left join base_prices using (month)
left join earlier on losses.month = earlier.next_month
where month between $first and $last
order by month
