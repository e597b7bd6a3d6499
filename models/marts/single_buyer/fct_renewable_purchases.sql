-- Order 118 §11, S3: the single buyer's own contracts pay for the schedule, and the older ones for actual output.
-- One row per plant, counterparty and contract price.

with outputs as (
    select
        cast(date_trunc('month', operating_date) as date) as month,
        object_id,
        subject_id,
        counterparty,
        cast(contract_price as decimal(18, 2)) as price,
        {{ total_kwh('scheduled_kwh') }} as scheduled_kwh,
        {{ round_to_kwh('sum(fact_generation_kwh)') }} as generated_kwh
    from {{ ref('int_renewables__plant_hours') }}
    where {{ is_settled('single_buyer') }}
    group by all
)

select
    *,
    {{ amount_at("if(counterparty = 'rfc', generated_kwh, scheduled_kwh)", 'price') }} as amount
from outputs
order by all
