{# Whether a domain is in this build. `tengerim settle` leaves out those without inputs; plain dbt builds all. #}
{% macro has_domain(name) -%}
    {{ 'yes' if name in var('domains', [name]) }}
{%- endmacro %}
