{{ config(materialized='view') }}

-- Every line at the price that the rules give it now. One row per subject, zone, account, hour and line type.

select * from {{ ref('int_balancing__direct_lines') }}
union all by name
select * exclude (is_hypothetical) from {{ ref('int_balancing__shared_lines') }}
where not is_hypothetical
union all by name
select * from {{ ref('int_balancing__surplus_lines') }}
