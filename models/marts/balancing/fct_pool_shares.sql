-- §123-126 leave the split of a pool's bill to its contracts. Here are two usual ones, and each adds up to the bill.
-- One row per provider, zone and subject in the pool, the provider too.

with members as (
    select
        provider_id,
        zone,
        subject_id,
        max(fee_share) as fee_share
    from {{ ref('int_balancing__pool_hours') }}
    group by all
),

-- A line that follows the centre's statement may be more than kWh times price by rounding, which the provider bears.
roundings as (
    select
        subject_id as provider_id,
        zone,
        subject_id,
        {{ total('amount - ' ~ amount_at('imbalance_kwh', 'price')) }} as rounding_amount
    from {{ ref('fct_settlement_lines') }}
    where account = 'pool' and is_price_stated
    group by all
),

sums as (
    select
        provider_id,
        zone,
        subject_id,
        members.fee_share,
        {{ total_kwh('hours.imbalance_kwh') }} as imbalance_kwh,
        {{ total('hours.alone_amount') }} as alone_amount,
        {{ round_to_tiyn(total('hours.pool_price_amount') ~ ' + coalesce(any_value(roundings.rounding_amount), 0)') }}
            as pool_price_amount,
        {{ total_kwh('abs(hours.imbalance_kwh)') }} as weight_kwh,
        -- Each hour bears the fee of its own contract, should a member have two in the month.
        coalesce(sum(abs(hours.imbalance_kwh) * hours.fee_share), 0) as fee_kwh,
        {{ total('hours.alone_amount', 'hours.is_alone_price_estimated') }} as estimated_alone_amount,
        {{ total('hours.pool_price_amount', 'hours.is_pool_price_estimated') }} as estimated_pool_price_amount,
        bool_or(hours.is_alone_price_estimated or hours.is_pool_price_estimated) as has_estimate
    from members
    left join roundings using (provider_id, zone, subject_id)
    left join {{ ref('fct_pool_share_hours') }} as hours using (provider_id, zone, subject_id)
    group by all
),

pools as (
    select
        provider_id,
        zone,
        {{ total('pool_price_amount') }} as pool_amount,
        {{ total('alone_amount - pool_price_amount') }} as pool_saving,
        {{ total_kwh('weight_kwh') }} as pool_weight_kwh,
        coalesce(bool_or(has_estimate), false) as is_estimated
    from sums
    group by all
),

shares as (
    select
        *,
        case
            when subject_id = provider_id or sums.weight_kwh = 0 then 0
            else {{ share_of_saving('sums.weight_kwh - sums.fee_kwh', 'pools') }}
        end as member_share
    from sums
    inner join pools using (provider_id, zone)
),

-- The provider has the rest: its own share, the fees and what rounding leaves.
savings as (
    select
        *,
        {{ round_to_tiyn(
            'if(subject_id = provider_id, pool_saving - sum(member_share) over pool, member_share)'
        ) }} as saving_share
    from shares
    window pool as (partition by provider_id, zone)
)

select
    run.month,
    savings.provider_id,
    savings.zone,
    savings.subject_id,
    savings.imbalance_kwh,
    savings.alone_amount,
    savings.pool_price_amount,
    cast(savings.alone_amount - savings.saving_share as decimal(18, 2)) as shared_saving_amount,
    savings.weight_kwh,
    savings.pool_weight_kwh,
    case
        when savings.fee_share is null or savings.weight_kwh = 0 then cast(savings.fee_share as decimal(9, 6))
        else {{ divide('savings.fee_kwh', 'savings.weight_kwh', places=6, digits=9) }}
    end as fee_share,
    savings.pool_amount,
    savings.pool_saving,
    savings.saving_share,
    savings.estimated_alone_amount,
    savings.estimated_pool_price_amount,
    savings.is_estimated
from savings
cross join {{ ref('stg_run') }} as run
order by savings.provider_id, savings.zone, savings.subject_id
