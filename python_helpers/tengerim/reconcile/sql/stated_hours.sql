-- The landed statement, a row for each hour and side with a trade. A column may hold sizes or negative numbers.

with cells as (
    select
        month_hour,
        regexp_extract(figure, '^(.*)_([a-z]+)$', 1) as side,
        regexp_extract(figure, '^(.*)_([a-z]+)$', 2) as measure,
        value * if(sum(sign(value)) over (partition by figure) < 0, -1, 1) as size
    from stated
    where month_hour is not null and figure not in ('plan_kwh', 'fact_kwh')
)

select
    month_hour,
    side,
    $month::date + (month_hour - 1) // 24 as date,
    (month_hour - 1) % 24 + 1 as hour,
    round(any_value(size) filter (measure = 'kwh'), 3) as volume_kwh,
    round(any_value(size) filter (measure = 'price'), 2) as price,
    round(any_value(size) filter (measure = 'amount'), 2) as amount
from cells
group by month_hour, side
having coalesce(volume_kwh, 0) != 0 or coalesce(amount, 0) != 0
order by month_hour, side
