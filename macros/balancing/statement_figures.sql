{#
    Appendix 9's figures for each row of the relation `hours`, which has the columns `keys` of a subject's hour.
    The relation `subjects` lists those that it is about.

    Volumes and amounts each go by their own sign, as §100-101 add them up, so a month's totals are those of
    fct_monthly_totals. The price is the lines' own where they share one, and otherwise S / Д.
#}
{% macro statement_figures(subjects, hours, keys) -%}
    {% set key_list = keys | join(', ') %}
    {% set controlled = "line_type in ('agc', 'agc_storage')" %}
    {% set groups = [('others', '', 'not ' ~ controlled), ('agc', 'agc_', controlled)] %}
    {% set sides = [('shortage', ''), ('excess', '-')] %}
    with volumes as (
        select
            {{ key_list }},
            cast(sum(plan_kwh) as bigint) as plan_kwh,
            cast(sum(fact_kwh) as bigint) as fact_kwh,
            cast(sum(remainder_kwh) filter (
                where line_type = 'imbalance' and pool_account is not null and pool_subject_id is distinct from subject_id
            ) as bigint) as passed_kwh
        from {{ ref('fct_imbalances') }}
        semi join {{ subjects }} using (subject_id)
        group by all
    ),

    members as (
        select
            {{ key_list }},
            cast(sum(pooled_kwh) as bigint) as members_kwh
        from (
            select * replace (pool_subject_id as subject_id) from {{ ref('fct_imbalances') }}
            where pool_subject_id != subject_id
        )
        group by all
    ),

    lines as not materialized (
        select
            *,
            coalesce(corrected_price, price) as shown_price
        from {{ ref('fct_settlement_lines') }}
        semi join {{ subjects }} using (subject_id)
    ),

    -- Few hours have frequency control or an estimate, so each is summed apart from the others.
    {% for group, prefix, is_in_group in groups %}
        sums_of_{{ group }} as (
            select
                {{ key_list }},
                {% for side, sign in sides %}
                    sum({{ sign }}imbalance_kwh) filter (where {{ sign }}imbalance_kwh > 0) as {{ side }}_kwh,
                    sum(greatest({{ sign }}amount, 0))
                        filter (where {{ sign }}amount > 0 or {{ sign }}imbalance_kwh > 0) as {{ side }}_amount,
                    -- A border line has no price, and so never shares one.
                    min(coalesce(shown_price, -1)) filter (where {{ sign }}imbalance_kwh > 0) as {{ side }}_lowest,
                    max(coalesce(shown_price, 0)) filter (where {{ sign }}imbalance_kwh > 0) as {{ side }}_highest,
                {% endfor %}
            from lines
            where {{ is_in_group }}
            group by all
        ),

        trades_of_{{ group }} as (
            select
                {{ key_list }},
                {% for side, _ in sides %}
                    cast({{ side }}_kwh as bigint) as {{ prefix }}{{ side }}_kwh,
                    case
                        when {{ side }}_lowest = {{ side }}_highest then cast({{ side }}_lowest as decimal(18, 2))
                        when {{ side }}_kwh > 0 then {{ divide(side ~ '_amount', side ~ '_kwh', operand_places=2) }}
                    end as {{ prefix }}{{ side }}_price,
                    cast({{ side }}_amount as decimal(18, 2)) as {{ prefix }}{{ side }}_amount,
                {% endfor %}
            from sums_of_{{ group }}
        ),
    {% endfor %}

    estimates as (
        select
            {{ key_list }},
            cast(sum(amount) filter (where amount > 0) as decimal(18, 2)) as estimated_payable,
            cast(sum(-amount) filter (where amount < 0) as decimal(18, 2)) as estimated_receivable
        from lines
        where is_price_estimated
        group by all
    )

    select
        {{ hours }}.*,
        volumes.plan_kwh,
        volumes.fact_kwh,
        trades_of_others.* exclude ({{ key_list }}),
        trades_of_agc.* exclude ({{ key_list }}),
        members.members_kwh,
        volumes.passed_kwh,
        estimates.estimated_payable,
        estimates.estimated_receivable
    from {{ hours }}
    {% for step in ['volumes', 'trades_of_others', 'trades_of_agc', 'members', 'estimates'] %}
        left join {{ step }} using ({{ key_list }})
    {% endfor %}
{%- endmacro %}
