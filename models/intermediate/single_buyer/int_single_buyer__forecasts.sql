-- Order 106 appendix 5 §7-11, order 118 §9: this month's forecast tariffs, as given or from an earlier month.
-- One row per hour; NULL where none is known.

with published as (
    select
        operating_date as actual_date,
        hour,
        max(price) filter (where tariff = 'support') as support_tariff,
        {% for tariff in ['green', 'investment', 'intergovernmental'] %}
            {{ round_to_tiyn("max(price) filter (where tariff = '" ~ tariff ~ "')") }} as {{ tariff }}_tariff
            {%- if not loop.last %},{% endif %}
        {% endfor %}
    from {{ source('single_buyer_ledger', 'earlier_tariffs') }}
    group by all
),

hours as (
    select
        *,
        {{ actual_date_of('operating_date') }} as actual_date
    from {{ ref('int_balancing__base_prices') }}
)

select
    hours.operating_date,
    hours.hour,
    hours.actual_date,
    hours.base_price,
    coalesce(given.forecast_support_tariff, published.support_tariff) as support_tariff,
    coalesce(given.forecast_green_tariff, published.green_tariff) as green_tariff,
    published.investment_tariff,
    published.intergovernmental_tariff
from hours
left join {{ ref('int_single_buyer__given_tariffs') }} as given using (operating_date, hour)
left join published using (actual_date, hour)
