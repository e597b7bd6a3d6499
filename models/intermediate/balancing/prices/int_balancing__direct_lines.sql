{{ config(materialized='view') }}

-- Every line whose amount does not depend on the rest of its hour. One row per such line.

{% for kind in ['tariff', 'bid', 'agc', 'storage', 'border'] %}
    select * from {{ ref('int_balancing__' ~ kind ~ '_lines') }}
    {% if not loop.last %}union all by name{% endif %}
{% endfor %}
