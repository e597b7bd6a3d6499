-- One row per subject whose costs do not add up to its lines, or whose objects do not add up to its loss.

with billed as (
    select
        billed_subject_id as subject_id,
        sum(loss) as loss
    from {{ ref('fct_object_costs') }}
    group by billed_subject_id
)

select
    costs.subject_id,
    costs.amount,
    costs.own_price_amount + costs.loss + costs.regulation_amount + costs.other_amount as parts,
    costs.loss,
    coalesce(billed.loss, 0) as objects_loss
from {{ ref('fct_imbalance_costs') }} as costs
left join billed using (subject_id)
where costs.amount != parts or costs.loss != objects_loss
