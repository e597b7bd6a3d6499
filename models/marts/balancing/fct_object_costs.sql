-- Each object bears its own kWh of an hour at its account's loss per kWh, so one that offset the others gains.
-- One row per object and subject whose bill bears the loss.

with losses as (select * from {{ ref('fct_imbalance_losses') }}),

objects as (
    select
        losses.month,
        object_hours.object_id,
        losses.subject_id,
        losses.billed_subject_id,
        sum(abs(object_hours.imbalance_kwh - object_hours.agc_kwh)) as error_kwh,
        {{ total(object_loss('object_hours', 'losses')) }} as loss
    from {{ ref('fct_object_hours') }} as object_hours
    inner join losses using (subject_id, zone, account, hour_id)
    group by all
),

accounts as (
    select
        subject_id,
        billed_subject_id,
        {{ total('loss') }} as loss
    from losses
    group by all
),

-- Accounts are settled in whole kWh (§78) and objects are not. What that leaves goes to the object that deviated most.
remainders as (
    select
        objects.*,
        case
            when row_number() over (bill order by objects.error_kwh desc, objects.object_id asc) = 1
                then {{ round_to_tiyn('accounts.loss - sum(objects.loss) over bill') }}
            else 0
        end as rounding_loss
    from objects
    inner join accounts using (subject_id, billed_subject_id)
    window bill as (partition by objects.subject_id, objects.billed_subject_id)
)

select
    month,
    object_id,
    subject_id,
    billed_subject_id,
    cast(loss + rounding_loss as decimal(18, 2)) as loss,
    rounding_loss
from remainders
order by object_id, billed_subject_id
