-- Who missed their plan most, and what did the 20% threshold (§88, §90, §94) cost them? One row per month and subject.
-- Deviations that were asked for (bids, commands, frequency control) are no forecasting error.
-- Only a pool's one line is priced, so its threshold cost is shown for the subject named in pooled_by.

with errors as (
    select
        month,
        subject_id,
        cast(sum(abs(remainder_kwh)) as bigint) as error_kwh,
        cast(sum(plan_generation_kwh + plan_consumption_kwh) as bigint) as planned_kwh,
        string_agg(distinct pool_subject_id, ', ' order by pool_subject_id) as pooled_by
    from marts.fct_imbalances
    where line_type in ('imbalance', 'grid', 'hydro')
    group by month, subject_id
),

-- Within the threshold k is 1, so the line would have had its own price.
costs as (
    select
        month,
        subject_id,
        count(*) as lines_beyond_threshold,
        sum(amount - imbalance_kwh * own_price) as threshold_cost
    from marts.fct_settlement_lines
    where k != 1
    group by month, subject_id
)

select
    subjects.month,
    subjects.subject_id,
    subjects.name,
    subjects.kind,
    errors.planned_kwh,
    errors.error_kwh,
    round(100 * errors.error_kwh / nullif(errors.planned_kwh, 0), 1) as error_percent,
    coalesce(costs.lines_beyond_threshold, 0) as lines_beyond_threshold,
    coalesce(costs.threshold_cost, 0) as threshold_cost,
    errors.pooled_by
from marts.dim_subjects as subjects
left join errors using (month, subject_id)
left join costs using (month, subject_id)
where errors.error_kwh > 0 or costs.threshold_cost is not null
order by subjects.month asc, error_percent desc nulls last, subjects.subject_id asc
