{#
    A model's grain: no two rows agree on all these columns. Empty values count as equal.
    With hour_id, it first asks whether any day has more rows than hours, which takes a twenty-fourth of the groups.
#}
{% test unique_key(model, columns) %}
    {% set others = columns | reject('eq', 'hour_id') | list %}
    select
        {{ columns | join(', ') }},
        count(*) as rows_found
    from {{ model }}
    {% if 'hour_id' in columns %}
        where exists (
            select 1 from {{ model }}
            group by {{ (others + ['hour_id // 100']) | join(', ') }}
            having count(*) > coalesce(bit_count(bit_or(1 << (abs(hour_id) % 100 % 31))), 0)
        )
    {% endif %}
    group by {{ columns | join(', ') }}
    having count(*) > 1
{% endtest %}
