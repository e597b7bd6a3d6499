{#
    A model's grain: no two rows agree on all these columns. Empty values count as equal.
    With hour_id it first looks day by day, which takes a twenty-fourth of the groups.
#}
{% test unique_key(model, columns) %}
    select
        {{ columns | join(', ') }},
        count(*) as rows_found
    from {{ model }}
    where {{ may_repeat_an_hour(model, columns) if 'hour_id' in columns else 'true' }}
    group by {{ columns | join(', ') }}
    having count(*) > 1
{% endtest %}
