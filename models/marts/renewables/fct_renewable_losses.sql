-- What the factors of §132 and §132-1 cost a plant against its contract price. One row per plant and hour with a loss.

select
    month,
    object_id,
    subject_id,
    operating_date,
    hour,
    adjusted_kwh,
    adjusted_price,
    contract_price,
    {{ amount_at('adjusted_kwh', '(adjusted_price - contract_price)') }} as loss,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('fct_renewable_lines') }}
where adjusted_kwh != 0 and adjusted_price != contract_price
