{# The key of dim_hours: hour 19 of 2026-09-01 is 2026090119. #}
{% macro hour_id(day, hour) -%}
    cast(year({{ day }}) * 1000000 + month({{ day }}) * 10000 + day({{ day }}) * 100 + {{ hour }} as integer)
{%- endmacro %}
