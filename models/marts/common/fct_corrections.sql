-- §140, §104, R24: what a new version of a closed month adds to the dues of the one before.
-- One row per subject with a difference. An open month has no booking, and so no rows.

with replaced_nets as (
    select
        subject_id,
        {{ total('payable - receivable') }} as net
    from {{ source('common_ledger', 'replaced_totals') }}
    group by subject_id
),

-- A version of storage format 1 did not keep these. No subject could be removed then.
replaced_subjects as (
    select * from {{ source('common_ledger', 'replaced_subjects') }}
    union distinct
    select
        subject_id,
        kind,
        production_sharing
    from {{ ref('dim_subjects') }}
    anti join {{ source('common_ledger', 'replaced_subjects') }} using (subject_id)
),

replaced_dues as (
    select
        subject_id,
        replaced_nets.net + {{ withheld('replaced_nets.net', 'replaced_subjects') }} as due
    from replaced_nets
    left join replaced_subjects using (subject_id)
),

differences as (
    select
        subject_id,
        coalesce(dues.due, 0) - coalesce(replaced_dues.due, 0) as amount
    from {{ ref('fct_dues') }} as dues
    full join replaced_dues using (subject_id)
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
