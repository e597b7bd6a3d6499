-- §87: the hours in which frequency control left a subject with an excess, in all zones together and without §87-1's
-- storage. One row per subject and such hour, from the previous month's last day on.

with run as (select * from {{ ref('stg_run') }}),

given as (select * from {{ ref('stg_agc_imbalances') }}),

-- The previous month's published rows stand in where the inputs bring none of their own.
published as (
    select
        previous.object_id,
        previous.date as operating_date,
        previous.hour,
        previous.imbalance_kwh
    from {{ source('balancing_ledger', 'previous_agc_imbalances') }} as previous
    inner join run on previous.date = run.month - 1
    where not exists (
        select 1 from given
        where given.operating_date < run.month
    )
),

agc as (
    select * from given
    union all by name
    select * from published
),

storage_contracts as (
    select * from {{ ref('stg_renewable_contracts') }}
    where agc_storage
)

select
    objects.subject_id,
    {{ hour_start('agc.operating_date', 'agc.hour') }} as started_at
from agc
inner join {{ ref('stg_objects') }} as objects using (object_id)
anti join storage_contracts
    on agc.object_id = storage_contracts.object_id and {{ in_force('storage_contracts', 'agc.operating_date') }}
group by all
having sum(agc.imbalance_kwh) < 0
