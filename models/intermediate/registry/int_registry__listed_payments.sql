-- §144: the payments that months' folders list. The latest folder that names a pair and day gives that day's whole sum,
-- so a payment repeated in several folders counts once. One row per registry month, debtor, creditor and day.

with run as (select * from {{ ref('stg_run') }}),

horizon as (
    {{ payment_horizon() }}
),

given as (
    select * from {{ source('registry_ledger', 'recorded_payments') }}
    union all by name
    select
        payments.*,
        run.month as source_month
    from {{ ref('stg_payments') }} as payments
    cross join run
),

folder_days as (
    select
        given.month,
        given.debtor_id,
        given.creditor_id,
        given.paid_on,
        given.source_month,
        -- No debt is paid before it exists, and a mistyped year must not move the day up to which penalties run.
        given.paid_on > last_day(given.month) and given.paid_on <= horizon.last_date as is_counted,
        {{ round_to_tiyn('sum(given.amount)') }} as amount,
        -- Empty for the rows of earlier folders.
        min(given.source_file) as source_file,
        min_by(given.source_row, (given.source_file, given.source_row)) as source_row
    from given
    inner join run on given.month < run.month
    cross join horizon
    group by all
)

select
    * exclude (source_month),
    lag(amount) over by_folder as replaced_amount
from folder_days
window by_folder as (partition by month, debtor_id, creditor_id, paid_on order by source_month)
qualify lead(source_month) over by_folder is null
