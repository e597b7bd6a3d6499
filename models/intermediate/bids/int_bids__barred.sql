-- §129, B13: a plant under a renewable contract submits no bids. One row per submitted bid that is such a plant's.

with bids as not materialized (select * from {{ ref('stg_bids') }}),

object_days as (select * from {{ ref('int_balancing__object_days') }}),

named_objects as (
    select distinct
        bid_id,
        object_id
    from {{ ref('stg_bid_volumes') }}
    where object_id is not null
),

object_zones as (
    select
        object_days.*,
        unnest([object_days.base_zone, periods.zone]) as zone
    from object_days
    left join {{ ref('stg_temporary_zones') }} as periods using (region)
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    -- A producer does not bid with its own needs.
    where not (subjects.kind = 'producer' and object_days.technology = 'load')
),

with_nothing_else as (
    select
        subject_id,
        zone,
        operating_date
    from object_zones
    group by all
    having bool_and(has_renewable_contract)
)

select bid_id from bids
where account in ('renewable', 'waste')
union distinct
select bids.bid_id from bids
inner join named_objects using (bid_id)
inner join object_days using (object_id, operating_date)
where object_days.has_renewable_contract
union distinct
select bid_id from bids
semi join with_nothing_else using (subject_id, zone, operating_date)
