-- One row per object and hour whose fact is so far from its plan that one of them may be in MWh.
-- A table of its own, so that DuckDB knows how few they are when it looks up their rows in the readings.

select
    subject_id,
    object_id,
    operating_date,
    hour,
    plan_generation_kwh + plan_consumption_kwh as plan_kwh,
    fact_generation_kwh + fact_consumption_kwh as fact_kwh
from {{ ref('fct_object_hours') }} as object_hours
where {{ is_far_from_schedule('object_hours') }}
