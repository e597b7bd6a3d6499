with positions as (
    select
        count(*) - count(distinct subject_id) as repeated_parties,
        {{ total('net') }} as net,
        {{ total('payable - receivable') }} as in_positions
    from {{ ref('fct_net_positions') }}
),

totals as (
    select {{ total('payable - receivable') }} as in_totals
    from {{ ref('fct_monthly_totals') }}
    cross join {{ ref('stg_run') }} as run
    where not run.is_own
)

select
    positions.*,
    totals.in_totals
from positions
cross join totals
where positions.repeated_parties != 0 or positions.net != 0 or positions.in_positions != totals.in_totals
