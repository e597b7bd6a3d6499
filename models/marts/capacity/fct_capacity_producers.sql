-- §43 and appendix 2. One row per producer with a contract.

with taxes as (
    {{ month_vat_rate() }}
),

last_steps as (
    select * from {{ ref('int_capacity__volumes') }}
    where factor = 'claw_back'
)

select
    run.month,
    producers.subject_id,
    producers.in_group,
    cast(producers.contract_days as integer) as contract_days,
    producers.contract_mw,
    producers.bilateral_mw,
    loads.k1,
    hours.k2,
    penalties.k3,
    outages.k4,
    hours.k5,
    loads.k6,
    penalties.k7,
    hours.k8,
    penalties.k9,
    penalties.k10,
    last_steps.volume_mw as actual_mw,
    {{ divide('producers.weighted_prices', 'producers.price_weight') }} as price,
    penalties.full_amount,
    last_steps.amount,
    {{ round_to_tiyn('penalties.full_amount - last_steps.amount') }} as lost_amount,
    {{ round_to_tiyn('last_steps.amount * taxes.vat_rate') }} as vat,
    cast(loads.control_hours as integer) as control_hours,
    loads.control_load_mw,
    cast(producers.deductible_mw as decimal(18, 3)) as deductible_mw,
    loads.excess_percent,
    loads.excess_factor,
    cast(hours.hours_without_up_bid as integer) as hours_without_up_bid,
    cast(hours.hours_without_down_bid as integer) as hours_without_down_bid,
    cast(conduct.tests as integer) as tests,
    cast(conduct.failed_tests as integer) as failed_tests,
    producers.hourly_k4,
    outages.required_mwh,
    outages.available_mwh,
    outages.unavailable_mwh,
    cast(hours.unplanned_hours as integer) as unplanned_hours,
    cast(conduct.days_selling_without_contract as integer) as days_selling_without_contract,
    penalties.uncontracted_sale_factor,
    cast(hours.days_above_working as integer) as days_above_working,
    producers.flexible_auction,
    cast(penalties.days_without_regulation_contract as integer) as days_without_regulation_contract,
    cast(conduct.regulation_orders as integer) as regulation_orders,
    cast(conduct.failed_regulation_orders as integer) as failed_regulation_orders,
    cast(conduct.mining_supply_days as integer) as mining_order_days,
    cast(conduct.unreported_miner_days as integer) as unreported_miner_days,
    penalties.producer_mining_factor,
    conduct.unapproved_connection,
    penalties.claw_back_due_amount,
    cast(penalties.claw_back_share as decimal(18, 10)) as claw_back_share,
    {{ round_to_tiyn('last_steps.lost_amount') }} as clawed_back_amount
from {{ ref('int_capacity__parties') }} as producers
inner join {{ ref('int_capacity__load_coefficients') }} as loads using (subject_id)
inner join {{ ref('int_capacity__hour_coefficients') }} as hours using (subject_id)
inner join {{ ref('int_capacity__outage_coefficients') }} as outages using (subject_id)
inner join {{ ref('int_capacity__conduct_coefficients') }} as penalties using (subject_id)
inner join {{ ref('int_capacity__conduct') }} as conduct using (subject_id)
inner join last_steps using (subject_id)
cross join {{ ref('stg_run') }} as run
cross join taxes
where producers.side = 'producer'
order by producers.subject_id
