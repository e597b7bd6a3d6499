{{ config(materialized='view') }}

-- Every line whose amount does not depend on the rest of its hour. One row per such line.

select * exclude (is_hypothetical) from {{ ref('int_balancing__tariff_lines') }}
where not is_hypothetical
{% for kind in ['bid', 'agc', 'storage', 'border'] %}
    union all by name
    select * from {{ ref('int_balancing__' ~ kind ~ '_lines') }}
{% endfor %}
