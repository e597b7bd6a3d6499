{# The last day of a step's `term`, which runs from the day after `start`. `days` is int_registry__days. #}
{% macro end_of_term(step, start, days) -%}
    {% set by_calendar -%}
        if({{ step }}.counted_in = 'months', last_day({{ start }} + to_months({{ step }}.term)), {{ start }} + {{ step }}.term)
    {%- endset -%}
    case
        when {{ step }}.counted_in = 'working_days'
            then (
                select min(last_one.date)
                from {{ days }} as day_before
                inner join {{ days }} as last_one
                    on last_one.working_days_so_far = day_before.working_days_so_far + {{ step }}.term
                where day_before.date = {{ start }} and last_one.date >= day_before.date
            )
        when {{ step }}.due_date_moves
            then (select max(first_working_date) from {{ days }} where date = {{ by_calendar }})
        else {{ by_calendar }}
    end
{%- endmacro %}
