{# Whether the inputs are a participant's own month. #}
{% macro is_own() -%}
    (select run.is_own from {{ ref('stg_run') }} as run)
{%- endmacro %}

{# Whether it is one of plants that trade only with the single buyer (§132), which need no figures of the market. #}
{% macro is_plants_alone() -%}
    (
        {{ is_own() }}
        and not exists (select 1 from {{ ref('int_balancing__object_days') }} where not has_renewable_contract)
        and not exists (select 1 from {{ ref('stg_market_hours') }})
        and not exists (select 1 from {{ ref('stg_agc_imbalances') }})
        and not exists (select 1 from {{ ref('stg_commands') }})
        and not exists (select 1 from {{ ref('stg_bids') }})
    )
{%- endmacro %}
