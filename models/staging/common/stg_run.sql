{{ config(materialized='table') }}

-- A run stored in format 1 has no `through`.
with run as (
    select * from {{ source('run', 'run') }}
    union all by name
    select cast(null as date) as through
    where false
)

select
    month,
    through as through_date,
    coalesce(through, last_day(month)) as last_date,
    (select count(*) > 0 from {{ source('balancing', 'market_hours') }}) as is_own
from run
