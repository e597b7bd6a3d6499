-- §125: a pool's members by the loss that their kWh bore at the pool's prices. One row per provider and subject in its
-- pool, the provider too.

with members as (
    select distinct
        month,
        provider_id,
        subject_id
    from {{ ref('fct_pool_shares') }}
),

losses as (
    select
        losses.billed_subject_id as provider_id,
        losses.subject_id,
        {{ total('losses.loss') }} as loss
    from {{ ref('fct_imbalance_losses') }} as losses
    semi join {{ ref('fct_pool_share_hours') }} using (subject_id, zone, account, hour_id)
    group by all
)

select
    members.month,
    members.provider_id,
    members.subject_id,
    coalesce(losses.loss, 0) as caused_loss,
    cast(rank() over (partition by members.provider_id order by coalesce(losses.loss, 0) desc) as integer) as place
from members
left join losses using (provider_id, subject_id)
order by members.provider_id, place, members.subject_id
