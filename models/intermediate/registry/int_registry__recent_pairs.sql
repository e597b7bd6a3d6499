{{ config(materialized='view') }}

-- §146 3): the pairs that are not to be formed again this month. One row per pair and way round.

with parameters as (
    {{ registry_parameters(ref('stg_run')) }}
),

recent as (
    select pairs.*
    from {{ ref('int_registry__earlier_pairs') }} as pairs
    inner join parameters on pairs.month >= parameters.first_recent_month
)

select
    debtor_id,
    creditor_id
from recent
union distinct
select
    creditor_id as debtor_id,
    debtor_id as creditor_id
from recent
