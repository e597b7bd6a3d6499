-- Order 106 §121 and appendix 5 §6-11, order 118 §9. One row per hour of the month after next and tariff.

with coming_days as (
    select run.month + cast(days.day_index as integer) as operating_date
    from {{ ref('stg_run') }} as run
    cross join range(93) as days (day_index)
)

select
    actuals.month,
    cast(date_trunc('month', coming_days.operating_date) as date) as forecast_month,
    coming_days.operating_date,
    actuals.hour,
    actuals.tariff,
    actuals.price,
    actuals.operating_date as actual_date,
    {{ hour_id('coming_days.operating_date', 'actuals.hour') }} as forecast_hour_id,
    actuals.hour_id
from coming_days
inner join {{ ref('fct_actual_tariffs') }} as actuals
    on {{ actual_date_of('coming_days.operating_date') }} = actuals.operating_date
order by all
