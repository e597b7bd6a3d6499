-- §43, §59: the parties that are settled here. One row per subject and side with a contract.

select * from {{ ref('int_capacity__all_parties') }}
semi join {{ ref('int_capacity__contract_days') }} using (subject_id, side)
