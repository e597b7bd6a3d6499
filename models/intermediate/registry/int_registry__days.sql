-- Which days are working days. `moved_days` outranks the public calendar, and a later folder an earlier one.
-- One row per day of the years that the public calendar covers.

with public as (select * from {{ source('registry_ledger', 'public_days') }}),

given as (
    select * from {{ source('registry_ledger', 'recorded_moved_days') }}
    union all by name
    select
        moved.*,
        run.month as source_month
    from {{ ref('stg_moved_days') }} as moved
    cross join {{ ref('stg_run') }} as run
),

moved as (
    select
        date,
        arg_max(is_working, source_month) as is_working
    from given
    group by date
),

days as (
    select
        cast(unnest(range(
            date_trunc('year', min(date)), date_trunc('year', max(date)) + to_years(1), to_days(1)
        )) as date) as date
    from public
),

judged as (
    select
        date,
        coalesce(moved.is_working, public.is_working, isodow(date) <= 5) as is_working
    from days
    left join public using (date)
    left join moved using (date)
)

select
    date,
    is_working,
    count(*) filter (where is_working) over (order by date) as working_days_so_far,
    min(date) filter (where is_working) over (order by date desc) as first_working_date
from judged
