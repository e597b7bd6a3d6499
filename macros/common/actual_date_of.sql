{#
    Order 106 appendix 5 §7-11, order 118 §9: the day whose actual prices are the forecast for `day`.
    It is the same day of the month two months earlier, or that month's last day if it is shorter (S12).
#}
{% macro actual_date_of(day) -%}
    cast({{ day }} - to_months(2) as date)
{%- endmacro %}
