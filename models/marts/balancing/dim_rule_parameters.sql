select
    run.month,
    parameters.parameter,
    parameters.value,
    parameters.valid_from,
    parameters.valid_to,
    parameters.paragraph,
    parameters.meaning
from {{ ref('balancing_parameters') }} as parameters
inner join {{ ref('stg_run') }} as run
    on parameters.valid_from <= last_day(run.month) and coalesce(parameters.valid_to, run.month) >= run.month
