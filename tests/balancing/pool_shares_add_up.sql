with movements as (
    select
        provider_id,
        zone,
        imbalance_kwh,
        pool_price_amount,
        shared_saving_amount
    from {{ ref('fct_pool_shares') }}
    union all
    select
        subject_id as provider_id,
        zone,
        -imbalance_kwh as imbalance_kwh,
        -amount as pool_price_amount,
        -amount as shared_saving_amount
    from {{ ref('fct_settlement_lines') }}
    where account = 'pool'
)

select
    provider_id,
    zone,
    sum(imbalance_kwh) as kwh_difference,
    sum(pool_price_amount) as pool_price_difference,
    sum(shared_saving_amount) as shared_saving_difference
from movements
group by all
having
    kwh_difference != 0 or pool_price_difference != 0 or shared_saving_difference != 0
    or count(imbalance_kwh + pool_price_amount + shared_saving_amount) < count(*)
