{# Look-ups and formulas that more than one capacity model needs. #}

{# One row: the month, its length, and the named constants on its first day. #}
{% macro capacity_month(names=[]) -%}
    {%- set first_day = '(select month as operating_date from ' ~ ref('stg_run') ~ ')' -%}
    select
        * rename (operating_date as month),
        last_day(operating_date) as last_date,
        day(last_day(operating_date)) as month_days
    from (
        {{ parameters_by_day(ref('capacity_parameters'), first_day, names) if names else first_day }}
    ) as first_day
{%- endmacro %}

{# The value of the highest step of a scale that a measure reaches. A strict step needs `exceeds` instead. #}
{% macro step_value(scale, measure, day, exceeds='false') -%}
    (
        select arg_max(steps.value, steps.at_least)
        from {{ ref('capacity_steps') }} as steps
        where
            steps.scale = '{{ scale }}' and {{ in_force('steps', day) }}
            and if(steps.is_strict, {{ exceeds }}, steps.at_least <= {{ measure }})
    )
{%- endmacro %}

{# NULL where the base is 0. #}
{% macro percent_of(part, base, places) -%}
    {{ divide('100 * ' ~ part, 'nullif(' ~ base ~ ', 0)', places, 7) }}
{%- endmacro %}

{# §59, appendix 2 items 1 and 6. `percent` is to a tenth (C5); any excess over a base of 0 takes the top step (C6). #}
{% macro excess_factor(scale, excess, base, percent, day) -%}
    {{ step_value(scale, 'coalesce(' ~ percent ~ ', 0)', day, '100 * ' ~ excess ~ ' > steps.at_least * ' ~ base) }}
{%- endmacro %}

{# C2: each producer's days under a contract for its capacity. #}
{% macro producer_days() -%}
    select distinct subject_id, operating_date from {{ ref('int_capacity__contract_days') }}
    where side = 'producer' and kind != 'regulation'
{%- endmacro %}

{% macro round_to_tenth(number) -%}
    cast(round({{ number }}, 1) as decimal(18, 1))
{%- endmacro %}

{% macro kwh_as_mw(kwh) -%}
    cast(cast({{ kwh }} as decimal(15, 0)) * 0.001 as decimal(18, 3))
{%- endmacro %}

{# C2: tenge for a volume over the days under contract. `party` is a row of int_capacity__parties. #}
{% macro capacity_amount(volume_mw, party) -%}
    case
        when {{ party }}.price_weight is null then 0.00
        else {{ divide(
            party ~ '.weighted_prices * ' ~ volume_mw ~ ' * ' ~ party ~ '.contract_days',
            party ~ '.price_weight * ' ~ party ~ '.month_days'
        ) }}
    end
{%- endmacro %}

{# The rate of VAT on the month's last day. One row. #}
{% macro month_vat_rate() -%}
    {{ parameters_by_day(
        ref('tax_parameters'), '(select last_day(month) as operating_date from ' ~ ref('stg_run') ~ ')', ['vat_rate']
    ) }}
{%- endmacro %}

{% macro is_limit(kind) -%}
    {{ kind }} in ('boiler_limit', 'seasonal_limit')
{%- endmacro %}

{% macro minutes_between(first, last) -%}
    greatest(date_diff('minute', {{ first }}, {{ last }}), 0)
{%- endmacro %}

{# The actual balance needs no input of its own. This keeps it empty in a month without the capacity market. #}
{% macro has_capacity_inputs() -%}
    (exists (select 1 from {{ ref('stg_capacity_contracts') }}) or exists (select 1 from {{ ref('stg_heat_plants') }}))
{%- endmacro %}
