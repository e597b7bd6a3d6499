{# Whether the inputs are a participant's own month. #}
{% macro is_own() -%}
    (select run.is_own from {{ ref('stg_run') }} as run)
{%- endmacro %}

{# Whether it is one of plants that trade only with the single buyer (§132), and so need none of the market's figures. #}
{% macro is_plants_alone() -%}
    (
        {{ is_own() }}
        and not exists (select 1 from {{ ref('int_balancing__object_days') }} where not has_renewable_contract)
        {% for table in ['market_hours', 'agc_imbalances', 'commands', 'bids'] -%}
            and not exists (select 1 from {{ ref('stg_' ~ table) }})
        {% endfor -%}
    )
{%- endmacro %}
