{# A decimal as text without its trailing zeros, for a message: 0.1600 is 0.16. #}
{% macro plain_number(number) -%}
    rtrim(rtrim(cast({{ number }} as varchar), '0'), '.')
{%- endmacro %}
