{{ config(materialized='view') }}

-- What the capacity market settled as given, but deserves a look. One row per warning.

with unmetered as (
    select
        'k8_without_meter_data' as code,
        {{ worded(
            'k8 passes over the hours that are estimated, not metered: {count} of them',
            count='count(*)'
        ) }} as message,
        subject_id
    from {{ ref('fct_capacity_hours') }}
    where is_estimated
    group by subject_id
),

not_obliged as (
    select distinct
        'no_bid_obligation' as code,
        {{ worded(
            'it has a capacity contract but no row of bid_obligations, so k2 holds its bids to the deadline and the '
            'minimum of a subject with no contract'
        ) }} as message,
        subject_id
    from {{ ref('int_bids__terms') }}
    semi join {{ ref('fct_capacity_hours') }} using (subject_id, operating_date)
    where not is_obliged
),

-- The balancing market needs only the activated bids, so a folder may well lack the others.
bid_counts as (
    select
        bids.subject_id,
        count(*) as bids,
        count(*) filter (where not bids.was_called) as uncalled_bids
    from {{ ref('int_bids__standing') }} as bids
    group by all
),

without_bids as (
    select
        'k2_without_bids' as code,
        case
            when bid_counts.bids is null
                then {{ worded(
                    'bids has none of its bids, so k2 is {k2} and takes {lost} tenge off its capacity payment. Give '
                    'every bid that it submitted', k2=plain_number('costs.value'), lost='costs.lost_amount'
                ) }}
            else {{ worded(
                'bids has only its activated bids, so k2 is {k2} and takes {lost} tenge off its capacity payment. Give '
                'every bid that it submitted', k2=plain_number('costs.value'), lost='costs.lost_amount'
            ) }}
        end as message,
        costs.subject_id,
        costs.lost_amount as tenge_at_stake,
        concat_ws('|', bid_counts.bids, costs.value) as evidence
    from {{ ref('fct_capacity_coefficients') }} as costs
    left join bid_counts using (subject_id)
    where costs.coefficient = 'k2' and costs.value < 1 and coalesce(bid_counts.uncalled_bids, 0) = 0
),

unlimited_bids as (
    select
        'k2_without_price_limits' as code,
        {{ worded(
            'for want of highest_cap_tariff or lowest_cap_tariff in market_hours, {count} of its bids count towards k2 '
            'whatever their price',
            count='count(*)'
        ) }} as message,
        subject_id
    from {{ ref('int_bids__validity') }}
    semi join {{ ref('int_capacity__parties') }} using (subject_id)
    where price_limit is null and {{ is_own() }}
    group by subject_id
),

short_control_periods as (
    select
        'fewer_control_hours' as code,
        {{ worded(
            'control_period_loads has {hours} hours for it, and {most} for another producer',
            hours='control_hours', most='max(control_hours) over ()'
        ) }} as message,
        subject_id,
        cast(control_hours as varchar) as evidence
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
        {{ worded(
            'the subject has no capacity contract in this month, so its rows in this file count for nothing'
        ) }} as message,
        subject_id,
        source_file,
        min(source_row) as source_row,
        cast(count(*) as varchar) as evidence
    from facts
    anti join {{ ref('int_capacity__parties') }} using (subject_id)
    group by all
),

overloaded as (
    select
        'heat_load_above_installed' as code,
        {{ worded(
            'the heat load of {plant}, {load} Gcal an hour, is more than its units can give, so each is taken at its '
            'installed output',
            plant='plants.plant_id', load='plants.load_gcal'
        ) }} as message,
        plants.subject_id
    from {{ ref('fct_heat_plants') }} as plants
    inner join {{ ref('fct_heat_units') }} as units using (plant_id)
    where not units.is_topping
    group by plants.subject_id, plants.plant_id, plants.load_gcal
    having plants.load_gcal > sum(units.installed_gcal)
),

producers as (
    select * from {{ ref('int_capacity__parties') }}
    where side = 'producer'
),

-- C20
misaddressed as (
    select
        'mining_order_not_counted' as code,
        if(
            orders.kind = 'mining_supply',
            {{ worded(
                "order {order} is not counted: mining_supply counts only against a supplier (§59) or in a producer's "
                "k10",
                order='orders.order_id'
            ) }},
            {{ worded(
                'order {order} is not counted: mining_disconnection counts only against a grid (§59)',
                order='orders.order_id'
            ) }}
        ) as message,
        orders.subject_id,
        orders.operating_date,
        orders.source_file,
        orders.source_row
    from {{ ref('stg_operator_orders') }} as orders
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    left join producers using (subject_id)
    where
        (orders.kind = 'mining_supply' and subjects.kind != 'supplier' and producers.subject_id is null)
        or (orders.kind = 'mining_disconnection' and subjects.kind != 'grid')
),

-- C10
hourly_forms as (
    select
        'hourly_k4' as code,
        {{ worded(
            'hourly_k4 is set, so k4 takes the hourly form of 2021, which order 87 appears to repeal'
        ) }} as message,
        subject_id,
        terms_file as source_file,
        terms_row as source_row
    from producers
    where producers.hourly_k4
),

skipped as (
    select
        'capacity_not_settled' as code,
        {{ worded("the capacity market's tables were left out: its coefficients need the whole month") }} as message
    from {{ ref('stg_domains') }}
    where has_capacity_inputs and not has_capacity
)

{{ warnings([
    'unmetered', 'not_obliged', 'without_bids', 'short_control_periods', 'without_a_contract', 'overloaded',
    'misaddressed', 'unlimited_bids', 'hourly_forms', 'skipped'
]) }}
