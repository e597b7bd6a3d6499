select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    line_type,
    imbalance_kwh,
    price,
    amount
from {{ ref('fct_settlement_lines') }}
where
    amount is null
    or imbalance_kwh is null
    or (price is null) != (line_type in ('border_in', 'border_out', 'surplus'))
    or (
        line_type != 'bid' and pricing_rule != 'storage_sale' and not is_price_stated
        and amount != {{ amount_at('imbalance_kwh', 'price') }}
    )
