-- Appendix 7: the terms behind each price that was computed rather than given. One row per zone and hour.

with terms as (select * from {{ ref('stg_russian_border_terms') }}),

unpriced as (
    select * from {{ ref('stg_border_deviations') }}
    where country = 'RU' and price is null
)

select
    cast(date_trunc('month', terms.operating_date) as date) as month,
    terms.zone,
    terms.operating_date,
    terms.hour,
    borders.deviation_kwh,
    terms.allowed_cost,
    terms.excess_cost,
    terms.allowed_kwh as allowed_volume,
    terms.excess_kwh as excess_volume,
    terms.coefficient,
    borders.price,
    {{ hour_id('terms.operating_date', 'terms.hour') }} as hour_id
from terms
inner join unpriced using (zone, operating_date, hour)
inner join {{ ref('int_balancing__border_prices') }} as borders using (zone, operating_date, hour, country)
where borders.price is not null
