select * from {{ ref('fct_offset_registry') }}
qualify
    count(*) over (partition by debtor_id, creditor_id) > 1
    or (amount > 0 and set_off_amount between 0 and amount) is not true
