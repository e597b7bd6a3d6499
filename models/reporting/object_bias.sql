-- One row per month, object, owner and hour of the day.

select
    object_hours.month,
    object_hours.object_id,
    object_hours.subject_id,
    object_hours.hour as hour_of_day,
    cast(sum(object_hours.plan_generation_kwh + object_hours.plan_consumption_kwh) as decimal(18, 3))
        as hours_plan_kwh,
    cast(sum(object_hours.imbalance_kwh - object_hours.agc_kwh) as decimal(18, 3)) as bias_kwh,
    cast(sum(abs(object_hours.imbalance_kwh - object_hours.agc_kwh)) as decimal(18, 3)) as deviation_kwh,
    {{ total(object_loss('object_hours', 'losses')) }} as hours_loss
from {{ ref('fct_object_hours') }} as object_hours
left join {{ ref('fct_imbalance_losses') }} as losses using (month, subject_id, zone, account, hour_id)
group by object_hours.month, object_hours.object_id, object_hours.subject_id, object_hours.hour
