{#
    A model's grain: no two rows agree on all these columns. Empty values count as equal.
    With hour_id, it first asks whether any day has more rows than hours, which takes a twenty-fourth of the groups.
#}
{% test unique_key(model, columns) %}
    {% set has_crowded_day %}
        exists (
            select 1 from {{ model }}
            group by {{ (columns | reject('eq', 'hour_id') | list + ['hour_id // 100']) | join(', ') }}
            having count(*) > coalesce(bit_count(bit_or(1 << (abs(hour_id) % 100 % 31))), 0)
        )
    {% endset %}
    select
        {{ columns | join(', ') }},
        count(*) as rows_found
    from {{ model }}
    where {{ has_crowded_day if 'hour_id' in columns else 'true' }}
    group by {{ columns | join(', ') }}
    having count(*) > 1
{% endtest %}
