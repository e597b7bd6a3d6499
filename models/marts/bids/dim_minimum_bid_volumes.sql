-- Appendix 3, B1, B2: minimum volumes on the last day settled. One row per subject, direction and activation minute.

select
    run.month,
    terms.subject_id,
    terms.direction,
    cast(minutes.minute as integer) as minute,
    {{ execution_minutes('minutes.minute', 'terms') }} as execution_minutes,
    terms.power_mw,
    terms.ramp_mw_per_minute,
    case
        when terms.power_mw < terms.quick_ramp_minutes * terms.ramp_mw_per_minute then 1
        when terms.power_mw >= terms.slow_ramp_minutes * terms.ramp_mw_per_minute then 2
        else 3
    end as formula,
    cast({{ minimum_volume('terms', 'minutes.minute') }} as bigint) as volume_kwh,
    {{ minimum_volume('terms', 'minutes.minute', places=1) }} as printed_volume
from {{ ref('int_bids__terms') }} as terms
inner join {{ ref('stg_run') }} as run on terms.operating_date = run.last_date
inner join range(1, 61) as minutes (minute) on terms.last_activation_minute >= minutes.minute
where {{ is_settled('bids') }}
order by terms.subject_id, terms.direction, minutes.minute
