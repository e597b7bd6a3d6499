-- §140, §104, R24: what a new version of a closed month adds to the one before. One row per subject with a difference.
-- An open month has no booking, and so no rows.

with totals as (
    select
        subject_id,
        payable - receivable as new_net,
        0 as old_net
    from {{ ref('fct_monthly_totals') }}
    union all
    select
        subject_id,
        0 as new_net,
        payable - receivable as old_net
    from {{ source('common_ledger', 'replaced_totals') }}
),

nets as (
    select
        subject_id,
        {{ total('new_net') }} as new_net,
        {{ total('old_net') }} as old_net
    from totals
    group by subject_id
),

-- A production-sharing subject is never paid a net receivable, so a change within one moves no money.
differences as (
    select
        nets.subject_id,
        case
            when subjects.production_sharing then greatest(nets.new_net, 0) - greatest(nets.old_net, 0)
            else nets.new_net - nets.old_net
        end as amount
    from nets
    left join {{ ref('dim_subjects') }} as subjects using (subject_id)
)

select
    run.month,
    booking.version,
    differences.subject_id,
    {{ round_to_tiyn('differences.amount') }} as amount,
    booking.booked_month
from differences
cross join {{ source('common_ledger', 'booking') }} as booking
cross join {{ ref('stg_run') }} as run
where differences.amount != 0
order by differences.subject_id
