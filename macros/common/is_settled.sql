{# Whether this month settles `bids`, `ranked_lists`, `single_buyer`, `wholesale`, `capacity` or `actual_balance`. #}
{% macro is_settled(domain) -%}
    (select domains.has_{{ domain }} from {{ ref('stg_domains') }} as domains)
{%- endmacro %}
