{% set subjects = [
    'roster', 'volume', 'estimate', 'base_price', 'zone_hour', 'operation', 'provider', 'price', 'income', 'billing'
] %}

{% for subject in subjects %}
    select
        source_file,
        source_row,
        column_name,
        cause
    from {{ ref('int_balancing__' ~ subject ~ '_refusals') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
