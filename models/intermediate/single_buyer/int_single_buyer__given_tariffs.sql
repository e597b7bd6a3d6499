{{ config(materialized='view') }}

-- The tariffs that are inputs: the single buyer's own, or in an own month those that it published. One row per hour.

{% for table in ['stg_single_buyer_hours', 'stg_published_tariffs'] %}
    select
        operating_date,
        hour,
        green_tariff,
        investment_tariff,
        forecast_support_tariff,
        forecast_green_tariff
    from {{ ref(table) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
