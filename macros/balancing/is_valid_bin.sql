{# A BIN's twelfth digit is its weighted sum modulo 11. Where that is 10, the weights start from 3 instead of 1. #}
{% macro is_valid_bin(bin) -%}
    case when regexp_full_match({{ bin }}, '[0-9]{12}') then cast({{ bin }}[12] as integer) = coalesce(
        {%- for first_weight in [1, 3] %}
            nullif((
                {%- for index in range(11) -%}
                    {{ ' + ' if index }}{{ (index + first_weight - 1) % 11 + 1 }} * cast({{ bin }}[{{ index + 1 }}] as integer)
                {%- endfor -%}
            ) % 11, 10),
        {%- endfor %}
        -1
    ) else false end
{%- endmacro %}
