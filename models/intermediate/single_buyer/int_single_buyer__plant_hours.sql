{{ config(materialized='view') }}

-- S15: the plants' energy and trades that the tariffs count. One row per plant and hour.
-- A closed month keeps what it was closed with, so that a correction moves no tariff.

with closed as (select * from {{ source('single_buyer_ledger', 'closed_plant_hours') }})

select * from closed
union all by name
select * exclude (month, hour_id) from {{ ref('fct_renewable_hours') }}
where not exists (select 1 from closed)
