-- Appendix 2 item 10, C16: the earlier months whose income is to be returned. One row per producer and such month.

with findings as (
    select
        violations.*,
        cast(unnest(generate_series(
            date_trunc('month', violations.valid_from), least(violations.valid_to, run.month), interval 1 month
        )) as date) as month
    from {{ ref('stg_capacity_violations') }} as violations
    inner join {{ ref('stg_run') }} as run on violations.found_on < run.month
    where violations.kind = 'unreported_miner'
),

months as (
    select
        subject_id,
        month,
        min(found_on) as found_on,
        min(source_file) as source_file,
        arg_min(source_row, (source_file, source_row)) as source_row
    from findings
    where found_on > last_day(month)
    group by all
)

select
    months.*,
    incomes.amount
from months
left join {{ ref('stg_capacity_incomes') }} as incomes using (subject_id, month)
