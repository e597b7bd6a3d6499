{#
    Appendix 9's figures for each row of the relation `hours`, which has the columns `keys` of a subject's hour.
    The relation `subjects` lists those that it is about.

    Volumes and amounts each go by their own sign, as §100-101 add them up, so a month's totals are those of
    fct_monthly_totals. The price is the lines' own where they share one, and otherwise S / Д.
#}
{% macro statement_figures(subjects, hours, keys) -%}
    {% set key_list = keys | join(', ') %}
    {% set controlled = "line_type in ('agc', 'agc_storage')" %}
    {% set sides = [
        ('shortage', 'not ' ~ controlled, ''),
        ('excess', 'not ' ~ controlled, '-'),
        ('agc_shortage', controlled, ''),
        ('agc_excess', controlled, '-'),
    ] %}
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

    lines as (
        select
            *,
            coalesce(corrected_price, price) as shown_price
        from {{ ref('fct_settlement_lines') }}
    ),

    sums as (
        select
            {{ key_list }},
            {% for side, is_in_group, sign in sides %}
    {% set is_on_side = is_in_group ~ ' and ' ~ sign ~ 'imbalance_kwh > 0' %}
                sum({{ sign }}imbalance_kwh) filter (where {{ is_on_side }}) as {{ side }}_kwh,
                sum(greatest({{ sign }}amount, 0))
                    filter (where {{ is_in_group }} and ({{ sign }}amount > 0 or {{ sign }}imbalance_kwh > 0))
                    as {{ side }}_amount,
                -- A border line has no price, and so never shares one.
                min(coalesce(shown_price, -1)) filter (where {{ is_on_side }}) as {{ side }}_lowest,
                max(coalesce(shown_price, 0)) filter (where {{ is_on_side }}) as {{ side }}_highest,
            {% endfor %}
            sum(amount) filter (where is_price_estimated and amount > 0) as estimated_payable,
            sum(-amount) filter (where is_price_estimated and amount < 0) as estimated_receivable
        from lines
        semi join {{ subjects }} using (subject_id)
        group by all
    ),

    trades as (
        select
            {{ key_list }},
            {% for side, _, _ in sides %}
                cast({{ side }}_kwh as bigint) as {{ side }}_kwh,
                case
                    when {{ side }}_lowest = {{ side }}_highest then cast({{ side }}_lowest as decimal(18, 2))
                    when {{ side }}_kwh > 0 then {{ divide(side ~ '_amount', side ~ '_kwh', operand_places=2) }}
                end as {{ side }}_price,
                cast({{ side }}_amount as decimal(18, 2)) as {{ side }}_amount,
            {% endfor %}
            cast(estimated_payable as decimal(18, 2)) as estimated_payable,
            cast(estimated_receivable as decimal(18, 2)) as estimated_receivable
        from sums
    )

    select
        {{ hours }}.*,
        volumes.plan_kwh,
        volumes.fact_kwh,
        {% for side, _, _ in sides %}
            trades.{{ side }}_kwh,
            trades.{{ side }}_price,
            trades.{{ side }}_amount,
        {% endfor %}
        members.members_kwh,
        volumes.passed_kwh,
        trades.estimated_payable,
        trades.estimated_receivable
    from {{ hours }}
    left join volumes using ({{ key_list }})
    left join members using ({{ key_list }})
    left join trades using ({{ key_list }})
{%- endmacro %}
