{{ config(meta={'by_days': true, 'in_memory': true}) }}

-- §61, §66, §84, §88, §98-2, §98-4, §123-126, R6, R7, R26: what frequency control leaves of an imbalance goes whole
-- to the first line type that applies. One row per subject, zone, account and hour.

-- The single buyer's lines are no part of an own month.
with single_buyer as (
    select min(subject_id) as subject_id from {{ ref('stg_subjects') }}
    where kind = 'single_buyer' and not {{ is_own() }}
),

parameters as (
    {{ parameters_by_day(ref('balancing_parameters'), ref('int_balancing__commands'), ['dispatch_outranks_bid']) }}
),

accounts as (
    select
        imbalances.*,
        imbalances.imbalance_kwh - imbalances.agc_kwh - imbalances.agc_storage_kwh as remainder_kwh,
        subjects.kind in ('grid', 'system_operator') and imbalances.account = 'main' as is_grid,
        is_grid and pools.provider_id is null as is_plain_grid,
        subjects.kind = 'system_operator' or coalesce(subjects.fixed_grid_price, false) as fixed_grid_price,
        coalesce(commands.has_emergency_command, false) as has_emergency_command,
        commands.has_dispatch_command is true and remainder_kwh < 0 and imbalances.account != 'renewable'
            as is_dispatched,
        parameters.dispatch_outranks_bid,
        bids.direction as bid_direction,
        pools.provider_id
    from {{ ref('int_balancing__imbalances') }} as imbalances
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    left join {{ ref('int_balancing__pool_hours') }} as pools using (subject_id, zone, operating_date, hour)
    left join {{ ref('int_balancing__commands') }} as commands using (subject_id, zone, account, operating_date, hour)
    left join {{ ref('int_balancing__activated_bids') }} as bids
        using (subject_id, zone, account, operating_date, hour)
    left join parameters using (operating_date)
)

select
    accounts.* exclude (
        is_plain_grid, fixed_grid_price, has_emergency_command, is_dispatched, dispatch_outranks_bid, bid_direction,
        provider_id
    ),
    case
        when accounts.has_emergency_command and not accounts.is_plain_grid and accounts.account != 'renewable'
            then 'emergency'
        when accounts.is_dispatched and accounts.dispatch_outranks_bid = 1 then 'dispatch'
        when accounts.bid_direction = 'up' and accounts.remainder_kwh < 0 then 'bid'
        when accounts.bid_direction = 'down' and accounts.remainder_kwh > 0 then 'bid'
        when accounts.is_dispatched then 'dispatch'
        when accounts.account = 'hydro' then 'hydro'
        when accounts.is_plain_grid then 'grid'
        else 'imbalance'
    end as line_type,
    accounts.is_grid and (accounts.fixed_grid_price or accounts.has_emergency_command) as has_fixed_grid_price,
    case
        when accounts.account in ('renewable', 'waste') then single_buyer.subject_id
        when accounts.account in ('main', 'supply') then accounts.provider_id
    end as pool_subject_id,
    case
        when accounts.account in ('renewable', 'waste') then accounts.account
        when accounts.account in ('main', 'supply') and accounts.provider_id is not null then 'pool'
    end as pool_account
from accounts
cross join single_buyer
