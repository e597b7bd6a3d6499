-- §43, C18. One row per producer and coefficient.

select
    run.month,
    volumes.subject_id,
    min(volumes.step) as position,
    volumes.coefficient,
    volumes.value,
    volumes.is_applied,
    min(volumes.volume_mw) as volume_after_mw,
    {{ round_to_tenth('sum(volumes.lost_mw)') }} as lost_mw,
    {{ round_to_tiyn('sum(volumes.lost_amount)') }} as lost_amount,
    '152 appendix 2 item ' || min(volumes.step) as paragraph
from {{ ref('int_capacity__volumes') }} as volumes
cross join {{ ref('stg_run') }} as run
group by run.month, volumes.subject_id, volumes.coefficient, volumes.value, volumes.is_applied
order by volumes.subject_id, position
