-- §104, §136 6), §140, R22: what each party owes or is owed for the month. One row per party.

with run as (select * from {{ ref('stg_run') }}),

subjects as (select * from {{ ref('dim_subjects') }}),

totals as (select * from {{ ref('fct_monthly_totals') }}),

corrections as (
    select
        corrections.subject_id,
        corrections.amount as correction
    from {{ source('registry_ledger', 'published_corrections') }} as corrections
    inner join run on corrections.booked_month = run.month
),

centre as (
    select subject_id from subjects
    where kind = 'settlement_centre'
),

sums as (
    select
        subject_id,
        {{ total('payable') }} as payable,
        {{ total('receivable') }} as receivable,
        {{ total('correction') }} as correction
    from ({{ union_by_name(['totals', 'corrections', 'centre']) }}) as items
    group by subject_id
),

own_nets as (
    select
        sums.*,
        subjects.region,
        coalesce(subjects.kind = 'settlement_centre', false) as is_centre,
        sums.payable - sums.receivable + sums.correction as balance,
        if(subjects.production_sharing and not is_centre and balance < 0, -balance, 0) as withheld
    from sums
    left join subjects using (subject_id)
)

select
    run.month,
    own_nets.subject_id,
    own_nets.region,
    own_nets.payable,
    own_nets.receivable,
    own_nets.correction,
    {{ round_to_tiyn('own_nets.withheld') }} as withheld,
    {{ round_to_tiyn('balance + withheld - if(is_centre, sum(balance + withheld) over (), 0)') }} as net
from own_nets
cross join run
order by own_nets.subject_id
