-- §100-101. One row per subject. Published data keeps the rows of every version, and fills in which one it is.

select
    subjects.month,
    cast(null as integer) as version,
    cast(null as boolean) as is_latest,
    subjects.subject_id,
    {{ total('totals.payable') }} as payable,
    {{ total('totals.receivable') }} as receivable,
    {{ total('totals.payable - totals.receivable') }} as net,
    {{ total_kwh('totals.shortage_kwh') }} as shortage_kwh,
    {{ total_kwh('totals.excess_kwh') }} as excess_kwh
from {{ ref('dim_subjects') }} as subjects
left join {{ ref('fct_monthly_totals') }} as totals using (subject_id)
group by subjects.month, subjects.subject_id
order by subjects.subject_id
