{{ config(materialized='view') }}

-- What the capacity market settled as given, but deserves a look. One row per warning.

with unmetered as (
    select
        'k8_without_meter_data' as code,
        'k8 passes over the hours that are estimated, not metered: ' || count(*) || ' of them' as message,
        subject_id
    from {{ ref('fct_capacity_hours') }}
    where is_estimated
    group by subject_id
),

not_obliged as (
    select distinct
        'no_bid_obligation' as code,
        'it has a capacity contract but no row of bid_obligations, so k2 holds its bids to the deadline and the'
        || ' minimum of a subject with no contract' as message,
        subject_id
    from {{ ref('int_bids__terms') }}
    semi join {{ ref('fct_capacity_hours') }} using (subject_id, operating_date)
    where not is_obliged
),

short_control_periods as (
    select
        'fewer_control_hours' as code,
        'control_period_loads has ' || control_hours || ' hours for it, and ' || max(control_hours) over ()
        || ' for another producer' as message,
        subject_id
    from {{ ref('int_capacity__load_coefficients') }}
    qualify control_hours < max(control_hours) over ()
),

facts as (
    {% for table in ['capacity_statements', 'control_period_loads', 'operator_orders'] %}
        select
            subject_id,
            source_file,
            source_row
        from {{ ref('stg_' ~ table) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

without_a_contract as (
    select
        'no_capacity_contract' as code,
        'the subject has no capacity contract in this month, so its rows in this file count for nothing' as message,
        subject_id,
        source_file,
        min(source_row) as source_row
    from facts
    anti join {{ ref('int_capacity__parties') }} using (subject_id)
    group by all
),

overloaded as (
    select
        'heat_load_above_installed' as code,
        'the heat load of ' || plants.plant_id || ', ' || plants.load_gcal
        || ' Gcal an hour, is more than its units can give, so each is taken at its installed output' as message,
        plants.subject_id
    from {{ ref('fct_heat_plants') }} as plants
    inner join {{ ref('fct_heat_units') }} as units using (plant_id)
    where not units.is_topping
    group by plants.subject_id, plants.plant_id, plants.load_gcal
    having plants.load_gcal > sum(units.installed_gcal)
)

{{ union_by_name(['unmetered', 'not_obliged', 'short_control_periods', 'without_a_contract', 'overloaded']) }}
