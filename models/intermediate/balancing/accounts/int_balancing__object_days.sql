-- §78, §107, §125: what holds for an object all day. One row per object and day in service.

with days as (select distinct operating_date from {{ ref('int_hours') }}),

in_service as (
    select
        objects.object_id,
        objects.subject_id,
        objects.region,
        regions.base_zone,
        objects.technology,
        days.operating_date,
        {{ account_or_default('objects.account', 'subjects.kind') }} as marked_account
    from {{ ref('stg_objects') }} as objects
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    inner join {{ ref('regions') }} as regions on objects.region = regions.region
    inner join days on {{ in_force('objects', 'days.operating_date') }}
),

contract_days as (
    select
        contracts.object_id,
        days.operating_date,
        bool_or(contracts.agc_storage) as agc_storage
    from {{ ref('stg_renewable_contracts') }} as contracts
    inner join days on {{ in_force('contracts', 'days.operating_date') }}
    group by all
),

release_days as (
    select distinct
        releases.object_id,
        days.operating_date
    from {{ ref('stg_water_releases') }} as releases
    inner join days on {{ in_force('releases', 'days.operating_date') }}
)

select
    in_service.*,
    contract_days.object_id is not null as has_renewable_contract,
    coalesce(contract_days.agc_storage, false) as agc_storage,
    release_days.object_id is not null as in_water_release
from in_service
left join contract_days using (object_id, operating_date)
left join release_days using (object_id, operating_date)
