{# The rate of VAT on the month's last day. One row. #}
{% macro month_vat_rate() -%}
    {{ parameters_by_day(
        ref('tax_parameters'), '(select last_day(month) as operating_date from ' ~ ref('stg_run') ~ ')', ['vat_rate']
    ) }}
{%- endmacro %}
