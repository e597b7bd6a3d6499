{# How BI reads a bill: what an imbalance cost against the subject's own price, and why. No payment depends on these. #}

{# Lines that trade an imbalance at a price made from the own price, unlike bids, frequency control and the border. #}
{% macro is_priced_from_own_price(line_type) -%}
    ({{ line_type }} in ('imbalance', 'grid', 'hydro', 'emergency', 'dispatch'))
{%- endmacro %}

{# Deviations that were asked for, by a bid or a command, are no error of the forecast. #}
{% macro is_forecast_error(line_type) -%}
    ({{ line_type }} in ('imbalance', 'grid', 'hydro'))
{%- endmacro %}

{# The rule that took a line's price away from the own price. `line` is a row of fct_settlement_lines. #}
{% macro loss_cause(line) -%}
    case
        when {{ line }}.k is not null then 'threshold'
        when {{ line }}.pricing_rule in ('up_floor', 'down_ceiling') then 'price_limit'
        when {{ line }}.pricing_rule in ('up_cost_share', 'down_cost_share') then 'cost_share'
        when {{ line }}.pricing_rule = 'no_regulation' then 'no_regulation'
        else 'command'
    end
{%- endmacro %}

{# An object's part of its account's loss in an hour, unrounded. #}
{% macro object_loss(object_hours, losses) -%}
    ({{ object_hours }}.imbalance_kwh - {{ object_hours }}.agc_kwh) * ({{ losses }}.price - {{ losses }}.own_price)
{%- endmacro %}
