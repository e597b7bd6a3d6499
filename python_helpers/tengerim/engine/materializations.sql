{#
    For the copy of the project that `tengerim` runs; plain dbt keeps its own materializations.

    Those build each relation aside and rename it, which costs more than most models' SQL. `tengerim` builds a whole
    scratch database and drops it on failure, so it can build in place. `create_table_as` still enforces contracts.
#}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% if load_cached_relation(this) %}
        {% do run_query('drop table if exists ' ~ relation) %}
    {% endif %}
    {% call statement('main', language=model.language) -%}
        {{- create_table_as(false, relation, compiled_code, model.language) }}
    {%- endcall %}
    {% if config.persist_relation_docs() %}
        {% do persist_docs(relation, model) %}
    {% endif %}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {% call statement('main', auto_begin=false) -%}
        create or replace view {{ this }} as {{ compiled_code }}
    {%- endcall %}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}
