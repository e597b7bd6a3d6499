{# The registry's constants for each month in the `month` column of a relation, read on its first day. #}
{% macro registry_parameters(months) -%}
    select
        operating_date as month,
        cast(operating_date - to_months(cast(no_repeat_months as integer)) as date) as first_recent_month,
        last_day(operating_date) + cast(payment_days as integer) as due_date,
        penalty_daily_share,
        penalty_cap_share
    from (
        {{ parameters_by_day(
            ref('registry_parameters'),
            '(select month as operating_date from ' ~ months ~ ')',
            ['no_repeat_months', 'payment_days', 'penalty_daily_share', 'penalty_cap_share']
        ) }}
    )
{%- endmacro %}
