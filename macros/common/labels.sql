{#
    A code's words as the columns <name>_ru, <name>_kk and <name>_en.
    A code without words, such as a temporary zone's name, stays as it is.
#}
{% macro labels(vocabulary, code, name) -%}
    {% for language in ['ru', 'kk', 'en'] -%}
        coalesce((
            select words.label_{{ language }} from {{ ref('dim_codes') }} as words
            where words.vocabulary = '{{ vocabulary }}' and words.code = {{ code }}
        ), {{ code }}) as {{ name }}_{{ language }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}
