with settled as (
    select coalesce(sum(lines.amount), 0) as settled_amount
    from {{ ref('fct_settlement_lines') }} as lines
    inner join {{ ref('dim_subjects') }} as subjects using (subject_id)
    where subjects.kind = 'single_buyer'
)

select
    costs.balancing_cost,
    costs.balancing_correction,
    settled.settled_amount
from {{ ref('fct_support_costs') }} as costs
cross join settled
where
    costs.balancing_cost - costs.booked_corrections + costs.balancing_correction is distinct from settled.settled_amount
