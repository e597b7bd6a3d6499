with costs as (
    select
        subject_id,
        count(*) filter (where value between 0 and 1 and lost_amount >= 0) as sound_count,
        sum(lost_amount) as lost_amount
    from {{ ref('fct_capacity_coefficients') }}
    group by all
)

select
    subject_id,
    costs.sound_count,
    costs.lost_amount,
    producers.full_amount,
    producers.amount
from {{ ref('fct_capacity_producers') }} as producers
full join costs using (subject_id)
where (costs.sound_count = 10 and costs.lost_amount = producers.full_amount - producers.amount) is not true
