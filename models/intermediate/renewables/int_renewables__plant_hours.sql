-- §78, §132-133: each contracted plant's imbalance, with its contract and the rule that prices it.
-- One row per plant and hour under contract.

with days as (select distinct operating_date from {{ ref('int_hours') }}),

contracts as (
    select
        *,
        -- An indexed price is a new row of the same contract, and does not move its first day of supply (S2).
        min(coalesce(valid_from, date '0001-01-01')) over (partition by object_id, signed_on) as supplying_from
    from {{ ref('stg_renewable_contracts') }}
),

contract_days as (
    select
        contracts.object_id,
        days.operating_date,
        contracts.counterparty,
        contracts.price as contract_price,
        rules.pricing_rule,
        rules.paragraph,
        rules.adjusts,
        rules.tolerance_share,
        rules.shortage_factor,
        rules.excess_factor
    from contracts
    inner join days on {{ in_force('contracts', 'days.operating_date') }}
    left join {{ ref('renewable_rules') }} as rules
        on
            {{ in_force('rules', 'days.operating_date') }}
            and rules.counterparty in ('any', contracts.counterparty)
            and (rules.agc_storage is null or contracts.agc_storage = rules.agc_storage)
            and (rules.signed_from is null or contracts.signed_on >= rules.signed_from)
            and (rules.signed_to is null or contracts.signed_on <= rules.signed_to)
            and (rules.supplying_from is null or contracts.supplying_from >= rules.supplying_from)
    qualify row_number() over (partition by contracts.object_id, days.operating_date order by rules.precedence) = 1
),

plant_hours as (
    select
        object_id,
        subject_id,
        operating_date,
        hour,
        {{ round_to_kwh('plan_generation_kwh') }} as scheduled_kwh,
        fact_generation_kwh,
        scheduled_kwh - {{ round_to_kwh('plan_consumption_kwh') }} as plan_kwh,
        {{ round_to_kwh('fact_generation_kwh') }} - {{ round_to_kwh('fact_consumption_kwh') }} as fact_kwh,
        {{ round_to_kwh('agc_kwh') }} as agc_kwh
    from {{ ref('int_balancing__object_hours') }}
    where has_renewable_contract
)

select
    *,
    plant_hours.plan_kwh - plant_hours.fact_kwh - plant_hours.agc_kwh as imbalance_kwh
from plant_hours
inner join contract_days using (object_id, operating_date)
