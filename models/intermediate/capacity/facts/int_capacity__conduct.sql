-- §59 and appendix 2 items 3, 7, 9 and 10: orders failed and days in violation. One row per subject with a contract.

with period as (
    {{ capacity_month() }}
),

days as (select distinct operating_date from {{ ref('int_hours') }}),

subjects as (select distinct subject_id from {{ ref('int_capacity__parties') }}),

orders as (
    select
        *,
        -- C9
        delivered_mw < ordered_mw or coalesce(actual_ramp < minimum_ramp, false) as failed
    from {{ ref('stg_operator_orders') }}
),

order_counts as (
    select
        subject_id,
        count(*) filter (where kind = 'test') as tests,
        count(*) filter (where kind = 'test' and failed) as failed_tests,
        count(*) filter (where kind = 'regulation') as regulation_orders,
        count(*) filter (where kind = 'regulation' and failed) as failed_regulation_orders,
        count(distinct operating_date) filter (where kind = 'mining_supply' and failed) as mining_supply_days,
        count(distinct operating_date) filter (where kind = 'mining_disconnection' and failed)
            as mining_disconnection_days
    from subjects
    left join orders using (subject_id)
    group by all
),

violation_days as (
    select distinct
        violations.subject_id,
        violations.kind,
        days.operating_date
    from {{ ref('stg_capacity_violations') }} as violations
    inner join days on {{ in_force('violations', 'days.operating_date') }}
    -- C16: a sale that came to light after the month is clawed back instead.
    inner join period on coalesce(violations.found_on <= period.last_date, true)
),

violation_counts as (
    select
        subject_id,
        count(*) filter (where kind = 'sale_without_contract') as days_selling_without_contract,
        count(*) filter (where kind = 'unreported_miner') as unreported_miner_days,
        count(*) filter (where kind = 'unapproved_connection') > 0 as unapproved_connection
    from subjects
    left join violation_days using (subject_id)
    group by all
)

select * from order_counts
inner join violation_counts using (subject_id)
