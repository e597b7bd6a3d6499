-- A producer's statement beside its plan, meters, bids and commands. One row per producer and hour under contract.

with producers as (
    select * from {{ ref('int_capacity__parties') }}
    where side = 'producer'
),

days as (
    select
        subject_id,
        operating_date,
        coalesce(sum(volume_mw) filter (where kind = 'bilateral'), 0) as bilateral_mw,
        coalesce(sum(volume_mw) filter (where kind = 'regulation'), 0) as regulation_range_mw
    from {{ ref('int_capacity__contract_days') }}
    where side = 'producer'
    group by all
    having bool_or(kind != 'regulation')
),

generation as (
    select
        subject_id,
        operating_date,
        hour,
        sum(plan_generation_kwh) as plan_kwh,
        sum(fact_generation_kwh) as fact_kwh
    from {{ ref('fct_imbalances') }}
    semi join producers using (subject_id)
    -- C3: plants on a long-term renewable contract are outside the statement.
    where account not in ('renewable', 'waste')
    group by all
),

-- C14: an estimated load says nothing of what the plants generated.
estimated_generation as (
    select distinct
        objects.subject_id,
        estimates.operating_date,
        estimates.hour
    from {{ ref('int_balancing__estimated_readings') }} as estimates
    inner join {{ ref('int_balancing__object_days') }} as objects using (object_id, operating_date)
    where estimates.generation_kwh > 0 and not objects.has_renewable_contract
),

-- C8: §40's minimum for the hour is the only one that an up bid is held to.
-- int_capacity__judged_hours applies it.
bids as (
    select
        subject_id,
        operating_date,
        hour,
        sum(volume_kwh) filter (where direction = 'up') as up_bid_kwh,
        sum(volume_kwh) filter (where direction = 'down') as down_bid_kwh
    from {{ ref('int_bids__validity') }}
    semi join producers using (subject_id)
    where
        not is_cancelled and is_within_price_limits and is_on_time and is_in_zone and may_bid
        and (direction = 'up' or meets_minimum_volume)
    group by all
),

ramps as (
    select
        subject_id,
        operating_date,
        ramp_mw_per_minute,
        {{ execution_minutes(minute=1, parameters='terms') }} as execution_minutes
    from {{ ref('int_bids__terms') }} as terms
    where direction = 'up'
),

commands as (
    select distinct
        subject_id,
        operating_date,
        hour
    from {{ ref('stg_commands') }}
)

select
    statements.subject_id,
    statements.operating_date,
    statements.hour,
    cast(producers.total_mw + days.bilateral_mw as decimal(18, 3)) as committed_mw,
    cast(statements.working_mw as decimal(18, 3)) as working_mw,
    cast(statements.possible_mw as decimal(18, 3)) as possible_mw,
    cast(statements.minimum_mw as decimal(18, 3)) as minimum_mw,
    cast(statements.requested_mw as decimal(18, 3)) as requested_mw,
    cast(coalesce(statements.secondary_regulation_mw, 0) as decimal(18, 3)) as secondary_regulation_mw,
    cast(days.regulation_range_mw as decimal(18, 3)) as regulation_range_mw,
    -- Balancing has a row for every hour of an object in service, so no row means that none was.
    {{ kwh_as_mw('coalesce(generation.plan_kwh, 0)') }} as plan_mw,
    {{ kwh_as_mw('coalesce(generation.fact_kwh, 0)') }} as fact_mw,
    estimated_generation.hour is not null as is_estimated,
    statements.ordered_above is true or commands.hour is not null as is_ordered,
    cast(bids.up_bid_kwh as bigint) as up_bid_kwh,
    cast(bids.down_bid_kwh as bigint) as down_bid_kwh,
    ramps.ramp_mw_per_minute,
    ramps.execution_minutes
from {{ ref('stg_capacity_statements') }} as statements
inner join days using (subject_id, operating_date)
inner join producers using (subject_id)
inner join ramps using (subject_id, operating_date)
left join generation using (subject_id, operating_date, hour)
left join estimated_generation using (subject_id, operating_date, hour)
left join bids using (subject_id, operating_date, hour)
left join commands using (subject_id, operating_date, hour)
