{# Formulas of order 106 that more than one model needs. #}

{# §48: the classes that buy a minimum volume at the support tariff. #}
{% macro has_minimum(buyer_class) -%}
    ({{ buyer_class }} in ('conditional', 'hybrid'))
{%- endmacro %}

{# Appendix 8 §4: the classes that pay the base price for whatever is not a minimum volume. #}
{% macro pays_base_price(buyer_class) -%}
    ({{ buyer_class }} in ('standard', 'conditional', 'hybrid'))
{%- endmacro %}

{# §37, §48: an hour's energy, unrounded. The support tariff may be NULL where there is no minimum volume. #}
{% macro sale_amount(volume_kwh, minimum_kwh, support_tariff, price) -%}
    cast(
        if({{ minimum_kwh }} = 0, 0, cast({{ minimum_kwh }} as decimal(14, 0)) * {{ support_tariff }})
        + {{ amount_at(volume_kwh ~ ' - ' ~ minimum_kwh, price) }}
        as decimal(18, 4)
    )
{%- endmacro %}

{# §37, §48: a payment is rounded once, after VAT is added. #}
{% macro with_vat(amount, vat_rate) -%}
    {{ round_to_tiyn(amount ~ ' * (1 + ' ~ vat_rate ~ ')') }}
{%- endmacro %}

{# Appendix 10, and appendix 9 items 15 and 16: a cap tariff plus the support and import costs of each kWh. #}
{% macro cap_plus_shared_costs(cap_tariff, support_cost, import_cost, kwh) -%}
    {{ divide(
        cap_tariff ~ ' * ' ~ kwh ~ ' + ' ~ support_cost ~ ' + ' ~ import_cost, 'nullif(' ~ kwh ~ ', 0)', operand_places=4
    ) }}
{%- endmacro %}

{% macro buyer_parameters_by_day(days, names) -%}
    {{ parameters_by_day(ref('single_buyer_parameters'), days, names) }}
{%- endmacro %}

{# Order 118 §11, S3: a month's purchases by plant and price. `plant_hours` has the columns of fct_renewable_hours. #}
{% macro plant_purchases(plant_hours) -%}
    select
        hours.object_id,
        hours.subject_id,
        hours.counterparty,
        hours.contract_price as price,
        {{ total_kwh('hours.scheduled_kwh') }} as scheduled_kwh,
        {{ round_to_kwh('sum(hours.generated_kwh)') }} as generated_kwh,
        {{ round_to_kwh('sum(if(hours.is_paid_on_schedule, hours.scheduled_kwh, hours.generated_kwh))') }} as paid_kwh,
        {{ amount_at('paid_kwh', 'hours.contract_price') }} as amount
    from {{ plant_hours }} as hours
    group by hours.object_id, hours.subject_id, hours.counterparty, hours.contract_price
{%- endmacro %}
