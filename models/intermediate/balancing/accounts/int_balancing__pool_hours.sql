-- §123, §130: who is in a provider's pool. One row per subject, base zone and hour.

with contract_hours as (
    select
        contracts.subject_id,
        contracts.provider_id,
        contracts.zone,
        coalesce(contracts.fee_share, 0) as fee_share,
        hours.operating_date,
        hours.hour
    from {{ ref('stg_provider_contracts') }} as contracts
    inner join {{ ref('int_hours') }} as hours on {{ in_force('contracts', 'hours.operating_date') }}
),

suspended as (
    select
        object_days.subject_id,
        object_days.base_zone as zone,
        temporary_zones.operating_date,
        temporary_zones.hour
    from {{ ref('int_balancing__object_days') }} as object_days
    inner join {{ ref('int_balancing__temporary_zone_hours') }} as temporary_zones using (region, operating_date)
),

live_members as (
    select contract_hours.*
    from contract_hours
    anti join suspended using (subject_id, zone, operating_date, hour)
)

select
    subject_id,
    provider_id,
    zone,
    operating_date,
    hour,
    true as is_member,
    fee_share
from live_members
union all
select distinct
    provider_id as subject_id,
    provider_id,
    zone,
    operating_date,
    hour,
    false as is_member,
    null as fee_share
from live_members
