-- The tariffs in force. An investment or intergovernmental account with no row in `tariffs` takes the published one.
-- One row per subject and hour in which it has any.

with marked_accounts as (
    select distinct
        subject_id,
        operating_date,
        marked_account as kind
    from {{ ref('int_balancing__object_days') }}
    where marked_account in ('investment', 'intergovernmental')
),

tariffs as (
    select
        given.subject_id,
        hours.operating_date,
        hours.hour,
        given.kind,
        given.price,
        true as is_given
    from {{ ref('stg_tariffs') }} as given
    inner join {{ ref('int_hours') }} as hours
        on {{ in_force('given', 'hours.operating_date') }} and coalesce(given.hour, hours.hour) = hours.hour
    union all
    select
        marked_accounts.subject_id,
        operating_date,
        published.hour,
        kind,
        published.price,
        false as is_given
    from marked_accounts
    inner join {{ ref('int_balancing__published_tariffs') }} as published using (operating_date, kind)
)

select
    subject_id,
    operating_date,
    hour,
    {% for kind in ['investment', 'intergovernmental'] %}
        max(price) filter (where kind = '{{ kind }}' and is_given) as given_{{ kind }}_tariff,
        coalesce(given_{{ kind }}_tariff, max(price) filter (where kind = '{{ kind }}')) as {{ kind }}_tariff,
    {% endfor %}
    max(price) filter (where kind = 'cap') as cap_tariff,
    max(price) filter (where kind = 'targeted_support') as targeted_support_price
from tariffs
group by subject_id, operating_date, hour
