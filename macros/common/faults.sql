{# The file that an input came from, for a fault about a row that is not there. #}
{% macro file_of(staged, table) -%}
    coalesce((select any_row.source_file from {{ staged }} as any_row limit 1), '{{ table }}')
{%- endmacro %}

{# The hours of an aggregate in words: `hour 5`, `hours 5, 6` or `any hour`. #}
{% macro hours_in_words(hour) -%}
    case count(distinct {{ hour }})
        when 24 then 'any hour'
        when 1 then 'hour ' || min({{ hour }})
        else 'hours ' || array_to_string(list_sort(list(distinct {{ hour }})), ', ')
    end
{%- endmacro %}

{# The rows of several steps, each of which has only the columns that it needs. #}
{% macro union_by_name(steps) -%}
    {% for step in steps -%}
        select * from {{ step }}{{ ' union all by name ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
