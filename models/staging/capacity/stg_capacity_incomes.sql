-- Producers' incomes in earlier months. A published figure outranks a given one, and a later folder an earlier one.

with incomes as (
    select
        given.*,
        run.month as source_month
    from {{ source('capacity', 'earlier_capacity_incomes') }} as given
    inner join {{ ref('stg_run') }} as run on given.month < run.month
    union all by name
    select * from {{ source('capacity_ledger', 'recorded_capacity_incomes') }}
    where month < source_month
    union all by name
    select * from {{ source('capacity_ledger', 'published_capacity_incomes') }}
)

select
    subject_id,
    month,
    amount,
    coalesce(clawed_back_amount, 0) as clawed_back_amount
from incomes
where {{ is_settled('capacity') }}
qualify row_number() over (partition by subject_id, month order by source_month desc nulls first) = 1
