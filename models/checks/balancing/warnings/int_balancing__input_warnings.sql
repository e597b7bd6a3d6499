-- Subjects, bids and contracts that are settled as given but look wrong. One row per warning.

with subjects as (select * from {{ ref('stg_subjects') }}),

imbalances as (select * from {{ ref('fct_imbalances') }}),

activated as (select * from {{ ref('int_balancing__activated_bids') }}),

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

accounts as (
    select
        'iban_check_digits' as code,
        {{ worded('{iban} is not an IBAN with the right check digits', iban='iban') }} as message,
        subject_id,
        source_file,
        source_row
    from subjects
    where iban is not null and not {{ is_valid_iban('iban') }}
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
        source_row,
        -- Only an activated bid is owed money.
        coalesce(bid_id in (select activated.bid_id from activated), false) as is_material
    from bindings
    anti join held_accounts using (subject_id, zone, account, operating_date, hour)
),

unanswered as (
    select
        'confirmation_not_given' as code,
        {{ worded(
            'confirmed is empty for the {kwh} kWh of bid {bid} in minute {minute}, and they count as activated (§27)',
            kwh=plain_number('stages.volume_kwh'), bid='stages.bid_id', minute='stages.minute'
        ) }} as message,
        stages.subject_id,
        stages.zone,
        stages.operating_date,
        stages.hour,
        stages.source_file,
        stages.source_row,
        stages.volume_kwh as size,
        {{ amount_at(round_to_kwh('stages.volume_kwh'), 'activated.price') }} as tenge_at_stake
    from {{ ref('int_balancing__activations') }} as stages
    inner join activated using (bid_id)
    where stages.is_unanswered
),

cases as (
    {{ union_by_name(['unactivated_bids', 'unbound', 'unanswered']) }}
),

odd_bindings as (
    {{ gathered('cases') }}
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
        contracts.source_row,
        concat_ws('|', contracts.provider_id, contracts.valid_from, 'to', contracts.valid_to) as evidence
    from {{ ref('stg_provider_contracts') }} as contracts
    inner join {{ ref('stg_run') }} as run
        on
            contracts.valid_from between run.month + 1 and last_day(run.month)
            or contracts.valid_to between run.month and last_day(run.month) - 1
),

-- §129 2) names no zone. Within one zone it is refused.
producers_across_zones as (
    select
        'producers_share_a_provider' as code,
        {{ worded(
            'it is the provider of producers in different zones, {producers}, which are not of a hybrid group (§129)',
            producers="array_to_string(list_sort(list(distinct contracts.subject_id)), ', ')"
        ) }} as message,
        contracts.provider_id as subject_id,
        min(contracts.source_file) as source_file,
        arg_min(contracts.source_row, (contracts.source_file, contracts.source_row)) as source_row
    from {{ ref('int_balancing__contract_days') }} as contracts
    inner join {{ ref('int_balancing__contract_days') }} as other using (provider_id, operating_date)
    where
        contracts.is_limited_producer and other.is_limited_producer
        and contracts.subject_id != other.subject_id and contracts.zone != other.zone
    group by contracts.provider_id
)

{{ warnings(['bins', 'accounts', 'odd_bindings', 'mid_month_contracts', 'producers_across_zones']) }}
