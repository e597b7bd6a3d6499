-- §2, R1: operating hours run at UTC+1 all year. One row per hour of the month.

{% set utc_ahead_hours = -1 %}
{% set astana_ahead_hours = 4 %}

select
    {{ hour_id('operating_date', 'hour') }} as hour_id,
    cast(date_trunc('month', operating_date) as date) as month,
    operating_date,
    hour,
    cast((day(operating_date) - 1) * 24 + hour as integer) as month_hour,
    {{ hour_start('operating_date', 'hour') }} + to_hours({{ utc_ahead_hours }}) as start_utc,
    {{ hour_start('operating_date', 'hour') }} + to_hours({{ astana_ahead_hours }}) as start_astana,
    cast(isodow(operating_date) as integer) as weekday
from {{ ref('int_hours') }}
order by hour_id
