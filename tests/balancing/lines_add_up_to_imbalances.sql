with imbalances as not materialized (select * from {{ ref('fct_imbalances') }}),

movements as (
    select
        subject_id,
        zone,
        account,
        operating_date,
        hour,
        plan_kwh - fact_kwh - pooled_kwh as kwh
    from imbalances
    union all
    select
        pool_subject_id,
        zone,
        pool_account,
        operating_date,
        hour,
        pooled_kwh
    from imbalances
    -- The single buyer's lines are no part of an own month.
    where
        pooled_kwh != 0
        and (pool_account is not distinct from 'pool' or not (select is_own from {{ ref('dim_months') }}))
    union all
    select
        subject_id,
        zone,
        account,
        operating_date,
        hour,
        -imbalance_kwh as kwh
    from {{ ref('fct_settlement_lines') }}
    where account != 'border'
)

select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    sum(kwh) as kwh_without_a_line
from movements
where kwh is distinct from 0
group by all
having sum(kwh) is distinct from 0 or count(kwh) < count(*)
