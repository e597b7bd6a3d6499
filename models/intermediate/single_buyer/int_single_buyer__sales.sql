-- Order 106 §47, appendix 5: each sale with the prices that are known before the month's tariffs are computed.
-- One row per buyer, class and hour.

with earlier_buyers as (
    select distinct
        subject_id,
        buyer_class,
        operating_date as actual_date
    from {{ source('single_buyer_ledger', 'earlier_sales') }}
    where buyer_class in ('investment', 'intergovernmental')
),

forecasts as (select * from {{ ref('int_single_buyer__forecasts') }})

select
    sales.subject_id,
    sales.buyer_class,
    sales.operating_date,
    sales.hour,
    {{ round_to_kwh('sales.volume_kwh') }} as volume_kwh,
    if({{ has_minimum('sales.buyer_class') }}, {{ round_to_kwh('sales.minimum_kwh') }}, 0) as minimum_kwh,
    {{ round_to_kwh('coalesce(sales.requested_kwh, sales.volume_kwh)') }} as requested_kwh,
    case sales.buyer_class
        when 'miner' then sales.miner_price
        when 'targeted_support' then tariffs.targeted_support_price
        when 'green' then hours.green_tariff
        when 'investment' then hours.investment_tariff
    end as listed_price,
    forecasts.support_tariff as forecast_support_tariff,
    -- A recipient that did not buy at its tariff on the actual day is in its first months (appendix 5 §4-1, §4-2).
    case sales.buyer_class
        when 'targeted_support' then tariffs.targeted_support_price
        when 'green' then forecasts.green_tariff
        {% for tariff in ['investment', 'intergovernmental'] %}
            when '{{ tariff }}'
                then coalesce(
                    tariffs.given_{{ tariff }}_tariff,
                    if(earlier_buyers.subject_id is null, forecasts.base_price, forecasts.{{ tariff }}_tariff)
                )
        {% endfor %}
        else forecasts.base_price
    end as forecast_price,
    sales.source_file,
    sales.source_row
from {{ ref('stg_wholesale_sales') }} as sales
left join {{ ref('int_single_buyer__given_tariffs') }} as hours using (operating_date, hour)
left join forecasts using (operating_date, hour)
left join {{ ref('int_balancing__tariff_hours') }} as tariffs using (subject_id, operating_date, hour)
left join earlier_buyers using (subject_id, buyer_class, actual_date)
