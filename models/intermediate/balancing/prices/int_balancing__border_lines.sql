-- §73, §75: the system operator's trades across the border. One row per zone, hour and way.

with system_operator as (
    select min(subject_id) as subject_id from {{ ref('stg_subjects') }}
    where kind = 'system_operator'
)

select
    system_operator.subject_id,
    deviations.zone,
    'border' as account,
    deviations.operating_date,
    deviations.hour,
    if(deviations.deviation_kwh > 0, 'border_in', 'border_out') as line_type,
    line_type as pricing_rule,
    -{{ total_kwh('deviations.deviation_kwh') }} as imbalance_kwh,
    -{{ round_to_tiyn('sum(deviations.unrounded_value)') }} as amount
from {{ ref('int_balancing__border_prices') }} as deviations
cross join system_operator
where deviations.deviation_kwh != 0
group by all
