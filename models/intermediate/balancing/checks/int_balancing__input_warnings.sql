-- Subjects, tariffs, bids and contracts that are settled as given but look wrong. One row per warning.

with subjects as (select * from {{ ref('stg_subjects') }}),

object_days as (select * from {{ ref('int_balancing__object_days') }}),

imbalances as (select * from {{ ref('int_balancing__imbalances') }}),

bins as (
    select
        'bin_check_digit' as code,
        {{ worded('BIN {bin} is not 12 digits with the right check digit', bin='bin') }} as message,
        subject_id,
        source_file,
        source_row
    from subjects
    where not {{ is_valid_bin('bin') }}
),

-- A plant under a renewable contract is in the single buyer's line, and needs no tariff of its own.
plant_days as (
    select distinct
        subject_id,
        operating_date
    from object_days
    where technology in ('thermal', 'hydro') and not has_renewable_contract
),

capped_days as (
    select
        subject_id,
        operating_date
    from {{ ref('int_balancing__tariff_hours') }}
    group by all
    having count(cap_tariff) = 24
),

uncapped_producers as (
    select
        'producer_without_cap_tariff' as code,
        {{ worded(
            'this thermal or hydro producer lacks a cap tariff on {count} of its days, so its own price is the base '
            'price', count='count(*)'
        ) }} as message,
        subject_id,
        min(plant_days.operating_date) as operating_date,
        subjects.source_file,
        subjects.source_row
    from plant_days
    anti join capped_days using (subject_id, operating_date)
    inner join subjects using (subject_id)
    where subjects.kind = 'producer'
    group by subject_id, subjects.source_file, subjects.source_row
),

unactivated_bids as (
    select
        'bid_outside_price_limits' as code,
        {{ worded('bid {bid} was not activated, and its price of {fault}', bid='bid_id', fault='fault') }} as message,
        subject_id,
        zone,
        operating_date,
        hour,
        source_file,
        source_row
    from {{ ref('int_balancing__mispriced_bids') }}
    where not is_activated
),

bindings as (
    select bids.* replace ({{ account_or_default('bids.account', 'subjects.kind') }} as account)
    from {{ ref('stg_bids') }} as bids
    inner join subjects using (subject_id)
    union all by name
    select * from {{ ref('int_balancing__commands') }}
),

-- The hydro account exists only while nothing is activated, so a bid on `main` would have bound its objects.
held_accounts as (select * replace (if(account = 'hydro', 'main', account) as account) from imbalances),

unbound as (
    select
        'account_without_objects' as code,
        case
            when bid_id is null
                then {{ worded(
                    'a command names account {account}, which has no object in that zone and hour, so it binds no line',
                    account='account'
                ) }}
            else {{ worded(
                'bid {bid} names account {account}, which has no object in that zone and hour, so it binds no line',
                bid='bid_id', account='account'
            ) }}
        end as message,
        subject_id,
        zone,
        operating_date,
        hour,
        source_file,
        source_row
    from bindings
    anti join held_accounts using (subject_id, zone, account, operating_date, hour)
),

mid_month_contracts as (
    select
        'provider_contract_mid_month' as code,
        {{ worded(
            'the provider contract starts or ends within the month, though §122 has changes take effect on the first'
        ) }} as message,
        contracts.subject_id,
        contracts.zone,
        contracts.source_file,
        contracts.source_row
    from {{ ref('stg_provider_contracts') }} as contracts
    inner join {{ ref('stg_run') }} as run
        on
            contracts.valid_from between run.month + 1 and last_day(run.month)
            or contracts.valid_to between run.month and last_day(run.month) - 1
)

{{ warnings(['bins', 'uncapped_producers', 'unactivated_bids', 'unbound', 'mid_month_contracts']) }}
