{# Schemas are promised by name (`marts`), so dbt's target prefix is left off. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
