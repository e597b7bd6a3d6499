-- §59. One row per consumer with a contract.

with period as (
    {{ capacity_month([
        'consumer_headroom_share', 'consumer_band_share', 'consumer_mining_factor', 'unapproved_connection_factor'
    ]) }}
),

taxes as (
    {{ month_vat_rate() }}
),

facts as (
    select
        consumers.*,
        peaks.* exclude (subject_id),
        period.* exclude (month_days),
        -- C20: z is for suppliers and grids outside a group. An industrial complex answers for its miners through k10.
        not consumers.in_group and subjects.kind in ('supplier', 'grid', 'system_operator') as has_z,
        if(has_z, conduct.mining_supply_days, 0) as mining_supply_days,
        if(has_z, conduct.mining_disconnection_days, 0) as mining_disconnection_days,
        has_z and subjects.kind != 'supplier' and conduct.unapproved_connection as has_unapproved_connection
    from {{ ref('int_capacity__parties') }} as consumers
    inner join {{ ref('int_capacity__peaks') }} as peaks using (subject_id)
    inner join {{ ref('int_capacity__conduct') }} as conduct using (subject_id)
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    cross join period
    where consumers.side = 'consumer'
),

-- C19
excesses as (
    select
        *,
        cast(if(in_group, 0, consumer_headroom_share * contract_mw) as decimal(18, 7)) as headroom_mw,
        cast(if(in_group, 0, consumer_band_share * contract_mw) as decimal(18, 7)) as band_mw,
        cast(greatest(peak_mw - contract_mw - covered_mw - headroom_mw, 0) as decimal(28, 7)) as excess_mw,
        {{ scaled('month_days + consumer_mining_factor * mining_supply_days', 4) }}
        * {{ scaled('month_days + consumer_mining_factor * mining_disconnection_days', 4) }} as mining_numerator,
        {{ scaled('month_days', 4) }} * {{ scaled('month_days', 4) }} as mining_denominator,
        cast(if(has_unapproved_connection, unapproved_connection_factor, 1) as decimal(9, 4)) as connection_factor
    from facts
),

percents as (
    select
        *,
        {{ percent_of('excess_mw', 'contract_mw', 1) }} as excess_percent
    from excesses
),

factors as (
    select
        *,
        {{ excess_factor('consumer_excess_percent', 'excess_mw', 'contract_mw', 'excess_percent', 'percents.month') }}
            as excess_factor
    from percents
),

volumes as (
    select
        *,
        {{ divide(
            scaled('(contract_mw + excess_factor * (excess_mw - band_mw)) * connection_factor', 15) ~ ' * mining_numerator',
            scaled(1, 15) ~ ' * mining_denominator',
            1, 0
        ) }} as actual_mw
    from factors
),

amounts as (
    select
        *,
        {{ capacity_amount(round_to_tenth('contract_mw'), 'volumes') }} as contract_amount,
        {{ capacity_amount('actual_mw', 'volumes') }} as amount
    from volumes
)

select
    month,
    subject_id,
    in_group,
    cast(contract_days as integer) as contract_days,
    contract_mw,
    bilateral_mw,
    covered_mw,
    peak_mw,
    peak_date,
    peak_hour,
    headroom_mw,
    band_mw,
    cast(excess_mw as decimal(18, 7)) as excess_mw,
    excess_percent,
    excess_factor,
    cast(mining_supply_days as integer) as mining_supply_days,
    cast(mining_disconnection_days as integer) as mining_disconnection_days,
    {{ divide('mining_numerator', 'mining_denominator', 10, 0) }} as mining_factor,
    connection_factor,
    actual_mw,
    {{ divide('weighted_prices', 'price_weight') }} as price,
    contract_amount,
    amount,
    {{ round_to_tiyn('amount * taxes.vat_rate') }} as vat
from amounts
cross join taxes
order by subject_id
