-- Readings that are estimated, or outside an object's service. One row per warning.

with objects as (select * from {{ ref('stg_objects') }}),

object_days as (select * from {{ ref('int_balancing__object_days') }}),

day_totals as (select * from {{ ref('int_balancing__day_totals') }}),

estimates as (
    select
        'estimated_readings' as code,
        {{ worded('{count} missing hours were filled from the monthly reading (§80)', count='count(*)') }} as message,
        objects.subject_id,
        objects.object_id
    from {{ ref('int_balancing__estimated_readings') }}
    inner join objects using (object_id)
    group by objects.subject_id, objects.object_id
),

stand_ins as (
    select
        'plan_for_readings' as code,
        {{ worded(
            'the plan stands in for {count} missing readings, so those hours show no imbalance', count='count(*)'
        ) }} as message,
        objects.subject_id,
        objects.object_id
    from {{ ref('int_balancing__stand_in_readings') }}
    inner join objects using (object_id)
    group by objects.subject_id, objects.object_id
),

days_with_energy as (
    select
        input,
        object_id,
        operating_date,
        generation_kwh + consumption_kwh as kwh
    from day_totals
    where generation_kwh + consumption_kwh > 0
    union all
    select
        'agc_imbalances' as input,
        agc.object_id,
        agc.operating_date,
        sum(abs(agc.imbalance_kwh)) as kwh
    from {{ ref('stg_agc_imbalances') }} as agc
    semi join {{ ref('int_hours') }} using (operating_date)
    where agc.imbalance_kwh != 0
    group by all
),

unsettled_days as (
    select
        'object_out_of_service' as code,
        {{ worded(
            '{table} has {kwh} kWh on a day when the object is not in service; it is not settled',
            table='days_with_energy.input', kwh=round_to_kwh('days_with_energy.kwh')
        ) }} as message,
        objects.subject_id,
        objects.object_id,
        days_with_energy.operating_date,
        objects.source_file,
        objects.source_row,
        days_with_energy.kwh as size,
        {{ worth('size') }} as tenge_at_stake
    from days_with_energy
    anti join object_days using (object_id, operating_date)
    inner join objects using (object_id)
),

out_of_service as (
    {{ gathered(
        'unsettled_days', material_from=month_parameter(ref('balancing_parameters'), 'object_doubt_least_kwh')
    ) }}
)

{{ warnings(['estimates', 'stand_ins', 'out_of_service']) }}
