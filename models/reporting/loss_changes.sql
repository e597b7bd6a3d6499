-- Last month's loss is scaled to this month's energy, then to its errors, then to those that bore a loss. Each step is
-- one effect, and the price is the rest. One row per month and subject that was there in the month before too.

with scaled as (
    select
        later.month,
        later.subject_id,
        earlier.caused_loss as earlier_loss,
        later.caused_loss,
        coalesce(later.energy_kwh * earlier.loss_per_energy_kwh, earlier.caused_loss) as by_energy,
        later.error_kwh * earlier.loss_per_error_kwh as by_error,
        later.adverse_kwh * earlier.loss_per_adverse_kwh as by_adverse
    from {{ ref('fct_loss_drivers') }} as later
    inner join {{ ref('fct_loss_drivers') }} as earlier
        on later.subject_id = earlier.subject_id and later.month = earlier.month + interval '1 month'
),

-- A step whose rate last month lacks changes nothing.
levels as (
    select
        *,
        {{ round_to_tiyn('by_energy') }} as at_energy,
        {{ round_to_tiyn('coalesce(by_error, by_energy)') }} as at_error,
        {{ round_to_tiyn('coalesce(by_adverse, by_error, by_energy)') }} as at_adverse
    from scaled
)

select
    month,
    subject_id,
    earlier_loss,
    cast(at_energy - earlier_loss as decimal(18, 2)) as volume_effect,
    cast(at_error - at_energy as decimal(18, 2)) as error_effect,
    cast(at_adverse - at_error as decimal(18, 2)) as direction_effect,
    cast(caused_loss - at_adverse as decimal(18, 2)) as price_effect,
    caused_loss as later_loss
from levels
