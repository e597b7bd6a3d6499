-- The values that outrank the seeds, which `parameters_by_day` reads. One row per parameter, period and origin.
-- Of those in force on a day, the highest precedence holds: what a month was closed with cannot be changed (§140).

select
    1 as precedence,
    parameter,
    value,
    valid_from,
    valid_to,
    true as is_changed,
    source
from {{ ref('stg_rule_changes') }}
union all by name
select
    2 as precedence,
    *
from {{ source('common_ledger', 'closed_rules') }}
union all by name
-- A registry reads its parameters on its month's first day.
select
    3 as precedence,
    terms.parameter,
    terms.value,
    terms.month as valid_from,
    terms.month as valid_to
from {{ source('registry_ledger', 'closed_debt_terms') }} as terms
where terms.domain = 'registry' and {{ in_force('terms', 'terms.month') }}
