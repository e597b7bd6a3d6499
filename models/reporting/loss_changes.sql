-- Last month's loss is scaled to this month's energy, then to its errors, then to those that bore a loss. Each step is
-- one effect, and the price is the rest. One row per month and subject that was there in the month before too.

with levels as (
    select
        later.month,
        later.subject_id,
        earlier.caused_loss as earlier_loss,
        later.caused_loss,
        {% set steps = namespace(level='earlier.caused_loss') %}
        {% for kwh in ['energy', 'error', 'adverse'] %}
            {% set steps.level = 'coalesce(later.' ~ kwh ~ '_kwh * earlier.loss_per_' ~ kwh ~ '_kwh, ' ~ steps.level ~ ')' %}
            {{ round_to_tiyn(steps.level) }} as at_{{ kwh }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('fct_loss_drivers') }} as later
    inner join {{ ref('fct_loss_drivers') }} as earlier
        on later.subject_id = earlier.subject_id and later.month = earlier.month + interval '1 month'
)

select
    month,
    subject_id,
    earlier_loss,
    cast(at_energy - earlier_loss as decimal(18, 2)) as volume_effect,
    cast(at_error - at_energy as decimal(18, 2)) as error_effect,
    cast(at_adverse - at_error as decimal(18, 2)) as direction_effect,
    cast(caused_loss - at_adverse as decimal(18, 2)) as price_effect,
    caused_loss
from levels
