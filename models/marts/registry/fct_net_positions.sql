-- §104, §136 6), §140, R22: what each party owes or is owed for the month. One row per party.
-- Corrections and adjustments are added after withholding, so none is ever withheld. An own month has no registry.

with run as (
    select * from {{ ref('stg_run') }}
    where is_own is not true
),

subjects as (select * from {{ ref('dim_subjects') }}),

dues as (select * from {{ ref('fct_dues') }}),

corrections as (
    select
        corrections.subject_id,
        corrections.amount as correction
    from {{ source('registry_ledger', 'published_corrections') }} as corrections
    inner join run on corrections.booked_month = run.month
),

restored as (
    select
        subject_id,
        amount as correction,
        amount as restored_correction
    from {{ ref('int_registry__lost_corrections') }}
),

adjustments as (
    select
        subject_id,
        amount as adjustment
    from {{ ref('fct_adjustments') }}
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
        {{ total('withheld') }} as withheld,
        {{ total('correction') }} as correction,
        {{ total('restored_correction') }} as restored_correction,
        {{ total('adjustment') }} as adjustment
    from ({{ union_by_name(['dues', 'corrections', 'restored', 'adjustments', 'centre']) }}) as items
    group by subject_id
),

own_nets as (
    select
        sums.*,
        subjects.region,
        coalesce(subjects.kind = 'settlement_centre', false) as is_centre,
        sums.payable - sums.receivable + sums.withheld + sums.correction + sums.adjustment as own_net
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
    own_nets.withheld,
    {{ round_to_tiyn('own_net - if(is_centre, sum(own_net) over (), 0)') }} as net,
    own_nets.adjustment,
    own_nets.restored_correction
from own_nets
cross join run
order by own_nets.subject_id
