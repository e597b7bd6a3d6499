-- §140, appendix 8 §3: how much corrections have changed production-sharing amounts that closed months had already
-- spread, less what earlier months have taken of that. One row.

select {{ total('next_psa_amount - spread_psa_amount') }} - {{ total('psa_true_up') }} as amount
from {{ source('balancing_ledger', 'psa_history') }}
