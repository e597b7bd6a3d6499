-- Each row of either side is rounded to whole kWh, so it is at most half a kWh out.

{% for section in ['generation', 'consumption'] %}
    select
        '{{ section }}' as section,
        balance.declared_kwh - hours.plan_kwh as declared_difference,
        balance.actual_kwh - hours.fact_kwh as actual_difference
    from (
        select
            {{ total_kwh('declared_kwh') }} as declared_kwh,
            {{ total_kwh('actual_kwh') }} as actual_kwh
        from {{ ref('fct_actual_balance') }}
        where section = '{{ section }}'
    ) as balance
    cross join (
        select
            {{ total_kwh('plan_' ~ section ~ '_kwh') }} as plan_kwh,
            {{ total_kwh('fact_' ~ section ~ '_kwh') }} as fact_kwh,
            count(*) + (select count(*) from {{ ref('fct_actual_supplies') }}) as row_count
        from {{ ref('fct_imbalances') }}
    ) as hours
    where
        2 * greatest(abs(declared_difference), abs(actual_difference)) > hours.row_count
        and {{ has_capacity_inputs() }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
