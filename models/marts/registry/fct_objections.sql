-- §103: subjects' objections to a published month, and how each was answered. One row per objection.

select
    objections.month,
    objections.objection_id,
    objections.subject_id,
    objections.version,
    objections.received_on,
    objections.due_on,
    objections.received_on > objections.due_on as is_late,
    objections.text,
    objections.file_name,
    case
        when answers.objection_id is null then 'open'
        when answers.version is null then 'rejected'
        else 'answered'
    end as state,
    answers.version as answered_by_version,
    answers.reason as answer,
    answers.answered_at
from {{ source('registry_ledger', 'objections') }} as objections
left join {{ source('registry_ledger', 'answers') }} as answers using (objection_id)
order by objections.objection_id
