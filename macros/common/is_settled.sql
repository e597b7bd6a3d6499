{# Whether an optional domain is settled in this month: `bids`, its `ranked_lists`, `single_buyer` or `capacity`. #}
{% macro is_settled(domain) -%}
    (select domains.has_{{ domain }} from {{ ref('stg_domains') }} as domains)
{%- endmacro %}
