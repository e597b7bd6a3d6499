-- §132, §132-1, §133, §140. One row per plant and hour with a trade.

with trades as (
    select
        plants.*,
        plants.tolerance_share * cast(abs(plants.plan_kwh) as decimal(14, 0)) as band_kwh,
        if(plants.imbalance_kwh > 0, plants.shortage_factor, plants.excess_factor) as factor,
        closed.coefficient as closed_coefficient
    from {{ ref('int_renewables__plant_hours') }} as plants
    left join {{ source('renewables_ledger', 'closed_renewable_lines') }} as closed
        on
            plants.object_id = closed.object_id
            and plants.operating_date = closed.operating_date
            and plants.hour = closed.hour
            and sign(plants.imbalance_kwh) = sign(closed.imbalance_kwh)
            and plants.adjusts = 'whole'
    where plants.imbalance_kwh != 0 and plants.pricing_rule is distinct from 'no_trade'
),

split as (
    select
        *,
        case adjusts
            when 'nothing' then 0
            when 'whole' then if(coalesce(closed_coefficient != 1, abs(imbalance_kwh) > band_kwh), imbalance_kwh, 0)
            when 'beyond_band' then sign(imbalance_kwh) * greatest(abs(imbalance_kwh) - cast(band_kwh as bigint), 0)
        end as adjusted_kwh,
        if(adjusted_kwh = 0, 1, factor) as coefficient
    from trades
)

select
    cast(date_trunc('month', operating_date) as date) as month,
    object_id,
    subject_id,
    operating_date,
    hour,
    plan_kwh,
    fact_kwh,
    agc_kwh,
    imbalance_kwh,
    cast(contract_price as decimal(18, 2)) as contract_price,
    tolerance_share,
    cast(coefficient as decimal(9, 4)) as coefficient,
    adjusted_kwh,
    {{ round_to_tiyn('contract_price * coefficient') }} as adjusted_price,
    cast(
        {{ amount_at('imbalance_kwh - adjusted_kwh', 'contract_price') }}
        + {{ amount_at('adjusted_kwh', 'adjusted_price') }} as decimal(18, 2)
    ) as amount,
    pricing_rule,
    paragraph,
    closed_coefficient is not null as is_price_frozen,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from split
