-- Order 87 appendix 2, item 4 1)-3), rebuilt from the legends (C22). One row per plant.

with period as (
    {{ capacity_month(['water_heat_gcal']) }}
),

heat as (
    select
        period.month,
        plants.subject_id,
        plants.plant_id,
        cast(period.water_heat_gcal as decimal(28, 4)) as water_heat_gcal,
        plants.circulation_tonnes - plants.make_up_tonnes as returning_tonnes,
        plants.make_up_tonnes,
        plants.supply_celsius - plants.return_celsius as returning_degrees,
        plants.supply_celsius - plants.raw_water_celsius as make_up_degrees,
        cast(plants.desalination_gcal + plants.station_needs_gcal + plants.steam_gcal as decimal(18, 3))
            as other_needs_gcal,
        cast(plants.peak_boilers_gcal + plants.reducers_gcal as decimal(18, 3)) as other_sources_gcal
    from {{ ref('stg_heat_plants') }} as plants
    cross join period
)

select
    month,
    subject_id,
    plant_id,
    {{ round_to_tenth('water_heat_gcal * returning_tonnes * returning_degrees') }} as circulation_gcal,
    {{ round_to_tenth('water_heat_gcal * make_up_tonnes * make_up_degrees') }} as make_up_gcal,
    other_needs_gcal,
    other_sources_gcal,
    {{ round_to_tenth('greatest(circulation_gcal + make_up_gcal + other_needs_gcal - other_sources_gcal, 0)') }}
        as load_gcal
from heat
order by subject_id, plant_id
