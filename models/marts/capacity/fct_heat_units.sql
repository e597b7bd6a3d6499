-- Order 87 appendix 2, item 4 4)-5), C22. One row per unit.

with units as (
    select
        units.*,
        plants.month,
        plants.subject_id,
        plants.load_gcal as plant_load_gcal,
        coalesce(units.unit_id in (select fed.topping_unit_id from {{ ref('stg_heat_units') }} as fed), false) as is_topping
    from {{ ref('stg_heat_units') }} as units
    inner join {{ ref('fct_heat_plants') }} as plants using (plant_id)
),

heating as (
    select
        *,
        sum(installed_gcal) over (partition by plant_id) as plant_installed_gcal
    from units
    where not is_topping
),

-- Shares are in proportion, so either every unit is over its installed output or none is: nothing is left to move.
shares as (
    select
        unit_id,
        topping_unit_id,
        {{ divide(
            'least(plant_load_gcal, plant_installed_gcal) * installed_gcal', 'nullif(plant_installed_gcal, 0)', 1
        ) }} as load_gcal
    from heating
),

loads as (
    select
        unit_id,
        load_gcal
    from shares
    union all
    select
        topping_unit_id as unit_id,
        {{ round_to_tenth('sum(load_gcal)') }} as load_gcal
    from shares
    where topping_unit_id is not null
    group by all
),

points as (
    select
        loads.unit_id,
        loads.load_gcal,
        max(curves) filter (where curves.load_gcal <= loads.load_gcal) as low,
        min(curves) filter (where curves.load_gcal >= loads.load_gcal) as high
    from loads
    left join (
        select
            unit_id,
            cast(load_gcal as decimal(28, 3)) as load_gcal,
            minimum_mw
        from {{ ref('stg_heat_curves') }}
    ) as curves on loads.unit_id = curves.unit_id
    group by loads.unit_id, loads.load_gcal
)

select
    units.month,
    units.subject_id,
    units.plant_id,
    units.unit_id,
    units.is_topping,
    units.modernised is true as modernised,
    cast(units.installed_gcal as decimal(18, 3)) as installed_gcal,
    points.load_gcal,
    -- A straight line between the chart's two nearest points.
    case
        when low.load_gcal = high.load_gcal then {{ round_to_tenth('low.minimum_mw') }}
        else {{ divide(
            'low.minimum_mw * (high.load_gcal - points.load_gcal) + high.minimum_mw * (points.load_gcal - low.load_gcal)',
            'high.load_gcal - low.load_gcal',
            1
        ) }}
    end as minimum_mw
from units
left join points using (unit_id)
order by units.subject_id, units.plant_id, units.unit_id
