-- §145-147: who pays whom. The pairs come from a Python model, which dbt cannot hold to a contract.
-- One row per debtor and creditor.

with positions as (select * from {{ ref('fct_net_positions') }}),

parameters as (
    {{ debt_terms(ref('stg_run')) }}
)

select
    parameters.month,
    pairs.debtor_id,
    pairs.creditor_id,
    {{ round_to_tiyn('pairs.amount_tiyn * 0.01') }} as amount,
    parameters.due_date,
    {{ round_to_tiyn('pairs.set_off_tiyn * 0.01') }} as set_off_amount,
    recent.debtor_id is not null as is_repeat,
    is_repeat and pairs.set_off_tiyn = 0 as is_relaxed,
    coalesce(debtors.region = creditors.region, false) as in_region
from {{ ref('int_registry__pairs') }} as pairs
left join {{ ref('int_registry__recent_pairs') }} as recent using (debtor_id, creditor_id)
inner join positions as debtors on pairs.debtor_id = debtors.subject_id
inner join positions as creditors on pairs.creditor_id = creditors.subject_id
cross join parameters
order by pairs.debtor_id, pairs.creditor_id
