-- The left side is read from the registries' pairs and the right side from the versions' totals, so neither trusts
-- the nets. The centre is left out: it has the other side of everything.

with run as (select * from {{ ref('stg_run') }}),

months as (
    select month from {{ source('registry_ledger', 'closed_positions') }}
    union distinct
    select month from run
),

{% for name, earlier, current in [
    ('pairs', 'closed_registries', 'fct_offset_registry'),
    ('totals', 'latest_totals', 'fct_monthly_totals'),
    ('subjects', 'latest_subjects', 'dim_subjects'),
    ('adjustments', 'published_adjustments', 'fct_adjustments'),
] %}
    {{ name }} as (
        select * from {{ source('registry_ledger', earlier) }}
        semi join months using (month)
        union all by name
        select * from {{ ref(current) }}
    ),
{% endfor %}

nets as (
    select
        month,
        subject_id,
        {{ total('payable - receivable') }} as net
    from totals
    group by all
),

items as (
    select
        debtor_id as subject_id,
        amount as in_registries
    from pairs
    union all by name
    select
        creditor_id as subject_id,
        -amount as in_registries
    from pairs
    union all by name
    select
        corrections.subject_id,
        corrections.amount as not_yet_carried
    from {{ source('registry_ledger', 'published_corrections') }} as corrections
    anti join months on corrections.booked_month = months.month
    union all by name
    select
        subject_id,
        nets.net + {{ withheld('nets.net', 'subjects') }} as dues
    from nets
    left join subjects using (month, subject_id)
    union all by name
    select
        subject_id,
        amount as adjustments
    from adjustments
),

accounts as (
    select
        subject_id,
        {{ total('in_registries') }} as in_registries,
        {{ total('not_yet_carried') }} as not_yet_carried,
        {{ total('dues') }} as dues,
        {{ total('adjustments') }} as adjustments
    from items
    group by subject_id
)

select accounts.*
from accounts
anti join subjects on accounts.subject_id = subjects.subject_id and subjects.kind = 'settlement_centre'
cross join run
where not run.is_own and accounts.in_registries + accounts.not_yet_carried != accounts.dues + accounts.adjustments
