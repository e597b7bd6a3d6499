-- The loss that a subject caused, and the kWh behind it. One row per subject with an object.

with adverse as (
    select
        subject_id,
        {{ total_kwh('abs(imbalance_kwh)') }} as adverse_kwh
    from {{ ref('fct_imbalance_losses') }}
    where loss > 0
    group by subject_id
),

sums as (
    select
        costs.month,
        costs.subject_id,
        cast(costs.generation_kwh + costs.consumption_kwh as bigint) as energy_kwh,
        cast(costs.error_kwh as bigint) as error_kwh,
        cast(coalesce(adverse.adverse_kwh, 0) as bigint) as adverse_kwh,
        costs.caused_loss
    from {{ ref('fct_imbalance_costs') }} as costs
    semi join {{ ref('stg_objects') }} using (subject_id)
    left join adverse using (subject_id)
)

select
    *,
    {% for kwh in ['energy', 'error', 'adverse'] %}
        {{ divide('caused_loss', 'nullif(' ~ kwh ~ '_kwh, 0)', places=10, operand_places=2, digits=22) }}
            as loss_per_{{ kwh }}_kwh{% if not loop.last %},{% endif %}
    {% endfor %}
from sums
order by subject_id
