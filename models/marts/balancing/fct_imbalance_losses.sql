-- What each account's imbalance cost beyond the own price of the line that it went to (§88-98-4). An account in a pool
-- bears its own kWh at the pool's prices. One row per subject, zone, account and hour with a loss or a gain.

with lines as (
    select * from {{ ref('fct_settlement_lines') }}
    where {{ is_priced_from_own_price('line_type') }} and price != own_price
),

accounts as (
    select
        *,
        if(pooled_kwh != 0, pool_subject_id, subject_id) as billed_subject_id,
        if(pooled_kwh != 0, pool_account, account) as billed_account
    from {{ ref('fct_imbalances') }}
    where remainder_kwh != 0
)

select
    accounts.month,
    accounts.subject_id,
    accounts.zone,
    accounts.account,
    accounts.operating_date,
    accounts.hour,
    accounts.billed_subject_id,
    {{ loss_cause('lines') }} as cause,
    accounts.remainder_kwh as imbalance_kwh,
    lines.price,
    lines.own_price,
    {{ amount_at('accounts.remainder_kwh', '(lines.price - lines.own_price)') }} as loss,
    {{ hour_id('accounts.operating_date', 'accounts.hour') }} as hour_id
from accounts
inner join lines
    on
        accounts.billed_subject_id = lines.subject_id
        and accounts.zone = lines.zone
        and accounts.billed_account = lines.account
        and accounts.operating_date = lines.operating_date
        and accounts.hour = lines.hour
        and accounts.line_type = lines.line_type
