{# The key of dim_hours: hour 19 of 2026-09-01 is 2026090119. #}
{% macro hour_id(day, hour) -%}
    cast(year({{ day }}) * 1000000 + month({{ day }}) * 10000 + day({{ day }}) * 100 + {{ hour }} as integer)
{%- endmacro %}

{# Whether any day of a key with hour_id has more rows than hours. The hours are counted as bits. #}
{% macro may_repeat_an_hour(model, columns) -%}
    exists (
        select 1 from {{ model }}
        group by {{ (columns | reject('eq', 'hour_id') | list + ['hour_id // 100']) | join(', ') }}
        having count(*) > coalesce(bit_count(bit_or(1 << (abs(hour_id) % 100 % 31))), 0)
    )
{%- endmacro %}
