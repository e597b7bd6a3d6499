{# Formulas of order 112 that more than one model needs. #}

{% macro account_or_default(account, kind) -%}
    coalesce({{ account }}, if({{ kind }} = 'supplier', 'supply', 'main'))
{%- endmacro %}

{# §88, §90, §94. `parameters` has tolerance_share, shortage_factor and excess_factor. #}
{% macro coefficient_k(imbalance_kwh, plan_kwh, parameters) -%}
    case
        when {{ plan_kwh }} != 0 and abs({{ imbalance_kwh }}) <= {{ parameters }}.tolerance_share * abs({{ plan_kwh }}) then 1
        when {{ imbalance_kwh }} > 0 then {{ parameters }}.shortage_factor
        else {{ parameters }}.excess_factor
    end
{%- endmacro %}

{# §92, §96, appendix 8 §4: shortages carry an up or unregulated hour, excesses a down hour. #}
{% macro is_carrying(imbalance_kwh, direction) -%}
    (({{ imbalance_kwh }} < 0) = ({{ direction }} = 'down'))
{%- endmacro %}

{# §92, §96, R18. #}
{% macro at_least_minimum(price, parameters) -%}
    case when {{ price }} <= 0 then {{ round_to_tiyn(parameters ~ '.minimum_price') }} else {{ price }} end
{%- endmacro %}

{# §42, §44-45: `within`, `above_cap` or `too_low`. `limits` is a row of int_balancing__cap_limits. #}
{% macro bid_price_verdict(bid, limits) -%}
    case
        when {{ bid }}.price > {{ bid_price_limit(bid, limits) }} then 'above_cap'
        when {{ bid }}.direction = 'up' and {{ bid }}.price < 0 then 'too_low'
        when {{ bid }}.direction = 'down' and {{ bid }}.price <= 0 then 'too_low'
        else 'within'
    end
{%- endmacro %}

{% macro bid_price_limit(bid, limits) -%}
    case {{ bid }}.direction when 'up' then {{ limits }}.up_price_limit when 'down' then {{ limits }}.down_price_limit end
{%- endmacro %}

{# The words for a price that is not within its limits. `bid` has direction, price, price_limit and price_verdict. #}
{% macro worded_bid_price_fault(bid) -%}
    {% set price, cap = bid ~ '.price', bid ~ '.price_limit' -%}
    case
        when {{ bid }}.price_verdict = 'above_cap' and {{ bid }}.direction = 'up'
            then {{ worded('{price} is above the cap on balancing energy, {cap} (§44)', price=price, cap=cap) }}
        when {{ bid }}.price_verdict = 'above_cap'
            then {{ worded('{price} is above the cap on negative imbalances, {cap} (§45)', price=price, cap=cap) }}
        when {{ bid }}.price_verdict = 'too_low' and {{ bid }}.direction = 'up'
            then {{ worded('{price} is negative (§42)', price=price) }}
        when {{ bid }}.price_verdict = 'too_low' then {{ worded('{price} is not above 0 (§45)', price=price) }}
    end
{%- endmacro %}

{# The month so far takes a monthly amount in proportion to its days. A whole month has no `through_date`. #}
{% macro share_so_far(amount, through_date) -%}
    case
        when {{ through_date }} is null then {{ round_to_tiyn(amount) }}
        else {{ divide(amount ~ ' * day(' ~ through_date ~ ')', 'day(last_day(' ~ through_date ~ '))', operand_places=2) }}
    end
{%- endmacro %}

{# §160, R20. `terms` has psa_amount and opening_surplus, and income_counts_money_held is in scope. #}
{% macro centre_income(all_amounts, carried_surplus, terms) -%}
    {% set held_for_others = terms ~ '.psa_amount + ' ~ terms ~ '.opening_surplus - ' ~ carried_surplus -%}
    {{ round_to_tiyn(all_amounts ~ ' + if(income_counts_money_held = 1, ' ~ held_for_others ~ ', 0)') }}
{%- endmacro %}

{# §98's e as a fraction of whole numbers, from the columns of int_balancing__hour_terms. R17: 0 where N or P is 0. #}
{% macro equilibrium_numerator() -%}
    case
        when excess_value = 0 or shortage_value = 0 then 0
        else {{ scaled('excess_value + shortage_value', places=2) }} * {{ scaled('amount_to_share', places=2) }}
    end
{%- endmacro %}

{% macro equilibrium_denominator() -%}
    greatest(4 * {{ scaled('excess_value', places=2) }} * {{ scaled('shortage_value', places=2) }}, 1)
{%- endmacro %}

{# §98-3: the amount of a surplus line. `taker` is a row of int_balancing__surplus_takers. #}
{% macro surplus_share(surplus, taker) -%}
    -{{ divide(surplus ~ ' * ' ~ taker ~ '.excess_kwh', taker ~ '.month_excess_kwh', operand_places=2) }}
{%- endmacro %}

{# Appendix 9: the group of the form's columns that holds a line. #}
{% macro form_side(line) -%}
    if({{ line }}.line_type in ('agc', 'agc_storage'), 'agc_', '') || if({{ line }}.imbalance_kwh > 0, 'shortage', 'excess')
{%- endmacro %}

{# A member's part of its pool's saving, for some of its weight. `pool` has pool_saving and pool_weight_kwh. #}
{% macro share_of_saving(weight_kwh, pool) -%}
    {{ divide(
        pool ~ '.pool_saving * (' ~ weight_kwh ~ ')', 'nullif(' ~ pool ~ '.pool_weight_kwh, 0)', operand_places=8
    ) }}
{%- endmacro %}
