-- §43 as it is printed, in floating point: a check on the exact product, which rounds by at most 0.05 MW.

with producers as (
    select
        *,
        cast(k2 as double) * least(k3, k4) * k5 * k7 * k8 * k9 * k10 as shared,
        if(in_group, contract_mw - (contract_mw + bilateral_mw) * (1 - shared * k6), contract_mw * k1 * shared)
            as formula_mw
    from {{ ref('fct_capacity_producers') }}
)

select
    subject_id,
    actual_mw,
    formula_mw as expected_mw
from producers
where (abs(actual_mw - greatest(formula_mw, 0)) < 0.0501) is not true
union all
select
    subject_id,
    actual_mw,
    contract_mw as expected_mw
from {{ ref('fct_capacity_consumers') }}
where actual_mw < round(contract_mw, 1)
