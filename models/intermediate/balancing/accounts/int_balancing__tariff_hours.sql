-- The tariffs in force. One row per subject and hour in which it has any.

select
    tariffs.subject_id,
    hours.operating_date,
    hours.hour,
    max(tariffs.price) filter (where tariffs.kind = 'cap') as cap_tariff,
    max(tariffs.price) filter (where tariffs.kind = 'targeted_support') as targeted_support_price,
    max(tariffs.price) filter (where tariffs.kind = 'investment') as investment_tariff,
    max(tariffs.price) filter (where tariffs.kind = 'intergovernmental') as intergovernmental_tariff
from {{ ref('stg_tariffs') }} as tariffs
inner join {{ ref('int_hours') }} as hours
    on {{ in_force('tariffs', 'hours.operating_date') }} and coalesce(tariffs.hour, hours.hour) = hours.hour
group by all
