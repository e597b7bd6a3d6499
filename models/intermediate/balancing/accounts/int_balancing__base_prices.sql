-- §88, §90: the single buyer's forecast base price. One row per hour; NULL where none is known, which is refused.

select
    hours.operating_date,
    hours.hour,
    given.price as base_price
from {{ ref('int_hours') }} as hours
left join {{ ref('stg_base_prices') }} as given using (operating_date, hour)
