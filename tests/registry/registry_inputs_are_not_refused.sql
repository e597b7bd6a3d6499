select * from {{ ref('int_registry__refusals') }}
