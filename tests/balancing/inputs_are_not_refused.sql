{% for subject in ['completeness', 'operation', 'provider', 'price', 'income'] %}
    select
        source_file,
        source_row,
        column_name,
        cause
    from {{ ref('int_balancing__' ~ subject ~ '_refusals') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
