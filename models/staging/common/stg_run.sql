{{ config(materialized='table') }}

-- A run stored in format 1 has no `through`, and only one that was asked to has `plans_stand_in`.
with run as (
    select * from {{ source('run', 'run') }}
    union all by name
    select
        cast(null as date) as through,
        cast(null as boolean) as plans_stand_in
    where false
)

select
    month,
    through as through_date,
    coalesce(through, last_day(month)) as last_date,
    plans_stand_in is true and through is not null as has_stand_ins,
    -- A renewable plant needs no market_hours.
    exists (select 1 from {{ source('balancing', 'market_hours') }}) or (
        exists (select 1 from {{ source('balancing', 'renewable_contracts') }})
        and not exists (select 1 from {{ source('balancing', 'zone_hours') }})
        and not exists (select 1 from {{ source('balancing', 'centre_months') }})
    ) as is_own
from run
