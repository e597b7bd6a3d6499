-- §104, §140: registries of storage format 1 withheld after adding corrections, so some never reached their subject.
-- The next registry carries what is still missing. One row per such subject.

with positions as (
    select
        subject_id,
        positions.restored_correction,
        {{ withheld('positions.payable - positions.receivable', 'subjects') }} - positions.withheld as lost_correction
    from {{ source('registry_ledger', 'closed_positions') }} as positions
    left join {{ source('registry_ledger', 'subjects_as_closed') }} as subjects using (month, subject_id)
)

select
    subject_id,
    {{ total('lost_correction') }} - {{ total('restored_correction') }} as amount
from positions
group by subject_id
having amount != 0
