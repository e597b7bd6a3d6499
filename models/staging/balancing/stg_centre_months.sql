select
    month,
    planned_income,
    operating_amount,
    opening_surplus,
    opening_psa_amount,
    source_file,
    source_row
from {{ source('balancing', 'centre_months') }}
