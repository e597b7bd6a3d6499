-- §122-126: what a member owes under its contracts. One row per provider, member, zone and contract.

with contracts as (
    select
        contracts.* exclude (valid_from, valid_to),
        run.month,
        greatest(contracts.valid_from, run.month) as first_day,
        least(contracts.valid_to, run.last_date) as last_day
    from {{ ref('stg_provider_contracts') }} as contracts
    cross join {{ ref('stg_run') }} as run
    where first_day <= last_day
),

sums as (
    select
        contracts.*,
        {{ total_kwh('hours.imbalance_kwh', 'hours.imbalance_kwh > 0') }} as shortage_kwh,
        {{ total_kwh('-hours.imbalance_kwh', 'hours.imbalance_kwh < 0') }} as excess_kwh,
        {{ total('hours.alone_amount') }} as alone_amount,
        {{ total('hours.pool_price_amount') }} as pool_price_amount,
        coalesce(bool_or(hours.is_pool_price_estimated), false) as is_pool_price_estimated
    from contracts
    left join {{ ref('fct_pool_share_hours') }} as hours
        on
            contracts.subject_id = hours.subject_id and contracts.zone = hours.zone
            and hours.operating_date between contracts.first_day and contracts.last_day
    group by all
),

-- Running sums, so that a member's contracts of one month come to just its share in fct_pool_shares.
weights as (
    select
        *,
        sum(if(method = 'shared_saving', shortage_kwh + excess_kwh, 0)) over so_far as weight_kwh,
        sum(if(method = 'shared_saving', (shortage_kwh + excess_kwh) * (1 - coalesce(fee_share, 0)), 0)) over so_far
            as kept_kwh
    from sums
    window so_far as (partition by provider_id, subject_id, zone order by first_day)
),

savings as (
    select
        weights.*,
        pools.is_estimated as is_pool_estimated,
        coalesce({{ share_of_saving('weights.weight_kwh', 'pools') }}, 0) as share_so_far,
        coalesce({{ share_of_saving('weights.kept_kwh', 'pools') }}, 0) as kept_so_far
    from weights
    left join {{ ref('fct_pool_shares') }} as pools using (provider_id, zone, subject_id)
),

charges as (
    select
        *,
        {{ round_to_tiyn('share_so_far - lag(share_so_far, 1, 0) over by_day') }} as saving_share,
        {{ round_to_tiyn('saving_share - kept_so_far + lag(kept_so_far, 1, 0) over by_day') }} as saving_fee,
        {{ divide('coalesce(monthly_fee, 0) * (last_day - first_day + 1)', 'day(last_day(month))', operand_places=2) }}
            as days_fee,
        {{ round_to_tiyn("case method
            when 'pool_price' then pool_price_amount
            when 'shared_saving' then alone_amount - saving_share
            else " ~ amount_at('shortage_kwh', 'shortage_tariff') ~ ' - ' ~ amount_at('excess_kwh', 'excess_tariff') ~ "
        end") }} as energy_amount
    from savings
    window by_day as (partition by provider_id, subject_id, zone order by first_day)
)

select
    month,
    provider_id,
    subject_id,
    zone,
    first_day,
    last_day,
    contract,
    method,
    shortage_kwh,
    excess_kwh,
    cast(shortage_tariff as decimal(18, 2)) as shortage_tariff,
    cast(excess_tariff as decimal(18, 2)) as excess_tariff,
    if(method = 'shared_saving', alone_amount, null) as alone_amount,
    if(method = 'shared_saving', saving_share, null) as saving_share,
    energy_amount,
    cast(saving_fee + days_fee as decimal(18, 2)) as fee,
    cast(energy_amount + fee as decimal(18, 2)) as amount,
    case method
        when 'pool_price' then is_pool_price_estimated
        when 'shared_saving' then coalesce(is_pool_estimated, false)
        else false
    end as is_estimated,
    payment_days,
    penalty_daily_share
from charges
order by provider_id, subject_id, zone, first_day
