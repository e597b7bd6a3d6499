-- Each pool's members, with their shares of its bill. `names` has the month's subjects.

with members as (
    select
        provider_id,
        zone,
        pool_account as account,
        subject_id as member_id,
        pooled_kwh
    from marts.fct_pool_members
    where month = $month
),

shares as (
    select
        * rename (subject_id as member_id),
        'pool' as account
    from marts.fct_pool_shares
    where month = $month
)

select
    *,
    provider_id as subject_id,
    nullif(estimated_alone_amount, 0) as estimated_alone,
    nullif(estimated_pool_price_amount, 0) as estimated_amount
-- A provider has its fees also in a zone where it has no object.
from members full join shares using (provider_id, zone, account, member_id)
inner join names using (member_id)
order by provider_id, zone, account, member_id
