-- The sides that are settled here. In an own month, the other party to a bilateral contract is not, if it has no
-- object in the folder. One row per contract, day in force and side.

with sides as (select * from {{ ref('int_capacity__contract_sides') }}),

others as (
    select distinct subject_id from sides
    anti join {{ ref('stg_objects') }} using (subject_id)
    where kind = 'bilateral' and {{ is_own() }}
)

select * from sides
anti join others using (subject_id)
