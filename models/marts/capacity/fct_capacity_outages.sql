-- Appendix 2 item 4, with order 87's z. One row per outage that touches the month.

with period as (
    {{ capacity_month(['repeat_outage_factor', 'repeat_outage_hours']) }}
),

contracts as (
    select
        subject_id,
        min(operating_date) as first_date,
        max(operating_date) as last_date
    from ({{ producer_days() }}) as days
    group by all
),

outages as (
    select
        outages.*,
        units.subject_id,
        {{ is_limit('outages.kind') }} as is_limit,
        outages.kind in ('emergency_repair', 'unplanned_repair', 'out_of_reserve') as is_forced,
        if(is_limit, outages.limit_mw, units.installed_mw) as power_mw,
        -- `greatest` and `least` pass over an open end.
        greatest(outages.started_at, period.month, units.valid_from, contracts.first_date) as from_time,
        least(outages.ended_at, period.last_date + 1, units.valid_to + 1, contracts.last_date + 1) as to_time
    from {{ ref('stg_outages') }} as outages
    inner join {{ ref('stg_generating_units') }} as units using (unit_id)
    left join contracts using (subject_id)
    cross join period
    where from_time < to_time
),

-- C12: a limit holds only while its unit runs.
standstills as (
    select
        limits.source_file,
        limits.source_row,
        sum(
            {{ minutes_between('greatest(limits.from_time, stops.from_time)', 'least(limits.to_time, stops.to_time)') }}
        ) as stopped_minutes
    from outages as limits
    inner join outages as stops on limits.unit_id = stops.unit_id
    where limits.is_limit and not stops.is_limit
    group by all
),

-- C11
returns as (
    select
        source_file,
        source_row,
        lag(ended_at) over (partition by unit_id, lower(equipment) order by started_at) as returned_at
    from outages
    where is_forced
)

select
    period.month,
    outages.subject_id,
    outages.unit_id,
    outages.kind,
    outages.equipment,
    outages.started_at,
    outages.ended_at,
    cast(outages.power_mw as decimal(18, 3)) as power_mw,
    cast(
        {{ minutes_between('greatest(outages.from_time, outages.nominal_end_at)', 'outages.to_time') }}
        - coalesce(standstills.stopped_minutes, 0) as bigint
    ) as counted_minutes,
    case
        when date_diff('minute', returns.returned_at, outages.started_at) >= 60 * period.repeat_outage_hours
            then period.repeat_outage_factor
        else cast(1 as decimal(9, 4))
    end as repeat_factor
from outages
cross join period
left join standstills using (source_file, source_row)
left join returns using (source_file, source_row)
order by outages.subject_id, outages.unit_id, outages.started_at, outages.kind, outages.equipment
