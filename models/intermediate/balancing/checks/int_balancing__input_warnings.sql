-- Inputs that are settled as given but look wrong. One row per warning.

with subjects as (select * from {{ ref('stg_subjects') }}),

objects as (select * from {{ ref('stg_objects') }}),

object_days as (select * from {{ ref('int_balancing__object_days') }}),

imbalances as (select * from {{ ref('int_balancing__imbalances') }}),

bins as (
    select
        'bin_check_digit' as code,
        'BIN ' || bin || ' is not 12 digits with the right check digit' as message,
        subject_id,
        source_file,
        source_row
    from subjects
    where not {{ is_valid_bin('bin') }}
),

flagged_objects as (
    select
        object_days.subject_id,
        object_days.object_id,
        imbalances.operating_date,
        imbalances.hour
    from imbalances
    inner join object_days using (subject_id, operating_date)
    where imbalances.has_far_reading
    group by all
),

-- The few flagged hours are picked out of each large input first; joining those two to each other is slow.
{% for input in ['schedules', 'meter_readings'] %}
    flagged_{{ input }} as materialized (
        select
            flagged_objects.subject_id,
            energy.*
        from {{ ref('stg_' ~ input) }} as energy
        inner join flagged_objects using (object_id, operating_date, hour)
    ),
{% endfor %}

flagged_hours as (
    select
        readings.subject_id,
        readings.object_id,
        readings.operating_date,
        readings.hour,
        schedules.generation_kwh as plan_generation_kwh,
        schedules.consumption_kwh as plan_consumption_kwh,
        readings.generation_kwh as fact_generation_kwh,
        readings.consumption_kwh as fact_consumption_kwh,
        readings.source_file,
        readings.source_row
    from flagged_schedules as schedules
    inner join flagged_meter_readings as readings using (object_id, operating_date, hour)
),

far_readings as (
    select
        'reading_far_from_schedule' as code,
        'a reading of ' || (fact_generation_kwh + fact_consumption_kwh) || ' kWh against a schedule of '
        || (plan_generation_kwh + plan_consumption_kwh) || ' kWh: one of them may be in MWh' as message,
        subject_id,
        object_id,
        operating_date,
        hour,
        source_file,
        source_row
    from flagged_hours
    where {{ is_far_from_schedule('flagged_hours') }}
),

estimates as (
    select
        'estimated_readings' as code,
        count(*) || ' missing hours were filled from the monthly reading (§80)' as message,
        objects.subject_id,
        objects.object_id
    from {{ ref('int_balancing__estimated_readings') }}
    inner join objects using (object_id)
    group by objects.subject_id, objects.object_id
),

days_with_energy as (
    select
        input,
        object_id,
        operating_date
    from {{ ref('int_balancing__day_totals') }}
    where generation_kwh + consumption_kwh > 0
    union
    select
        'agc_imbalances' as input,
        agc.object_id,
        agc.operating_date
    from {{ ref('stg_agc_imbalances') }} as agc
    semi join {{ ref('int_hours') }} using (operating_date)
    where agc.imbalance_kwh != 0
),

out_of_service as (
    select
        'object_out_of_service' as code,
        days_with_energy.input || ' has energy on a day when the object is not in service; it is not settled'
            as message,
        objects.subject_id,
        objects.object_id,
        days_with_energy.operating_date,
        objects.source_file,
        objects.source_row
    from days_with_energy
    anti join object_days using (object_id, operating_date)
    inner join objects using (object_id)
),

unactivated_bids as (
    select
        'bid_outside_price_limits' as code,
        'bid ' || bids.bid_id || ' was not activated, and its price of ' || {{ bid_price_fault('bids', 'limits') }}
            as message,
        bids.subject_id,
        bids.zone,
        bids.operating_date,
        bids.hour,
        bids.source_file,
        bids.source_row
    from {{ standing_bids() }} as bids
    anti join {{ ref('int_balancing__activated_bids') }} using (bid_id)
    left join {{ ref('int_balancing__cap_limits') }} as limits using (operating_date, hour)
    where message is not null
),

bindings as (
    select
        bids.* replace ({{ account_or_default('bids.account', 'subjects.kind') }} as account),
        'bid ' || bids.bid_id as binding
    from {{ ref('stg_bids') }} as bids
    inner join subjects using (subject_id)
    union all by name
    select
        *,
        'a command' as binding
    from {{ ref('int_balancing__commands') }}
),

-- The hydro account exists only while nothing is activated, so a bid on `main` would have bound its objects.
held_accounts as (select * replace (if(account = 'hydro', 'main', account) as account) from imbalances),

unbound as (
    select
        'account_without_objects' as code,
        binding || ' names account ' || account || ', which has no object in that zone and hour, so it binds no line'
            as message,
        subject_id,
        zone,
        operating_date,
        hour,
        source_file,
        source_row
    from bindings
    anti join held_accounts using (subject_id, zone, account, operating_date, hour)
),

mid_month_contracts as (
    select
        'provider_contract_mid_month' as code,
        'the provider contract starts or ends within the month, though §122 has changes take effect on the first'
            as message,
        contracts.subject_id,
        contracts.zone,
        contracts.source_file,
        contracts.source_row
    from {{ ref('stg_provider_contracts') }} as contracts
    inner join {{ ref('stg_run') }} as run
        on
            contracts.valid_from between run.month + 1 and last_day(run.month)
            or contracts.valid_to between run.month and last_day(run.month) - 1
)

{{ union_by_name([
    'bins', 'far_readings', 'estimates', 'out_of_service', 'unactivated_bids', 'unbound', 'mid_month_contracts'
]) }}
