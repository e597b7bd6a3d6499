{# Refusal rows for each (column, condition, cause) that holds of a row of `relation`. A cause is an SQL expression. #}
{% macro row_faults(relation, checks) -%}
    {% for column, condition, cause in checks -%}
        select source_file, source_row, '{{ column }}' as column_name, {{ cause }} as cause
        from {{ relation }} where {{ condition }}{{ ' union all ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
