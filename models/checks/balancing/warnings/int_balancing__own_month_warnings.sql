-- What an own month cannot know, or seems to lack. One row per warning; none in a whole market.

with run as (select * from {{ ref('stg_run') }}),

holders as (select distinct subject_id from {{ ref('int_balancing__object_days') }}),

estimates as (
    select
        'estimated_prices' as code,
        {{ worded(
            "for want of their hours' terms in market_hours, {count} of the lines have an estimated price: {payable} "
            "tenge of the payable and {receivable} of the receivable",
            count='estimated_lines', payable='estimated_payable', receivable='estimated_receivable'
        ) }} as message,
        subject_id,
        zone
    from {{ ref('fct_monthly_totals') }}
    where estimated_lines > 0
),

our_sides as (
    select
        subject_id,
        operating_date,
        hour,
        {{ form_side('lines') }} as side,
        sum(abs(imbalance_kwh)) as volume_kwh,
        sum(sign(imbalance_kwh) * amount) as amount
    from {{ ref('fct_settlement_lines') }} as lines
    semi join {{ ref('stg_stated_hours') }} using (subject_id)
    where imbalance_kwh != 0
    group by all
),

unfollowed_hours as (
    select
        'statement_differs' as code,
        {{ worded(
            'the statement has {their_kwh} kWh for {theirs} tenge, and the rules give {our_kwh} kWh for {ours}. Run '
            '`tengerim reconcile`. If it corrects a closed month, first publish the month as it was stated before',
            their_kwh=plain_number('coalesce(stated.volume_kwh, 0)'), theirs='coalesce(stated.amount, 0)',
            our_kwh='coalesce(our_sides.volume_kwh, 0)', ours='coalesce(our_sides.amount, 0)'
        ) }} as message,
        subject_id,
        operating_date,
        hour,
        stated.source_file,
        stated.source_row,
        abs(coalesce(stated.amount, 0) - coalesce(our_sides.amount, 0)) as size,
        size as tenge_at_stake
    from {{ ref('stg_stated_hours') }} as stated
    full join our_sides using (subject_id, operating_date, hour, side)
    where size != 0 or abs(coalesce(stated.volume_kwh, 0) - coalesce(our_sides.volume_kwh, 0)) >= 1
),

unfollowed as (
    {{ gathered('unfollowed_hours') }}
),

dropped_statements as (
    select
        'statement_dropped' as code,
        {{ worded(
            "version {version} followed the centre's statement and this draft does not, so its prices are estimates "
            'again. Give the statement',
            version='max(source_version)'
        ) }} as message,
        subject_id
    from {{ source('balancing_ledger', 'earlier_statements') }}
    anti join {{ ref('stg_stated_hours') }} using (subject_id)
    semi join estimates using (subject_id)
    group by subject_id
),

contrary_bids as (
    select
        'bid_against_direction' as code,
        {{ worded(
            'bid {bid} was activated, but market_hours gives its hour another direction, which is used', bid='bid_id'
        ) }} as message,
        bids.subject_id,
        zone,
        operating_date,
        hour,
        published.source_file,
        published.source_row
    from {{ ref('int_balancing__activated_bids') }} as bids
    inner join {{ ref('int_balancing__market_hours') }} as published using (zone, operating_date, hour)
    where bids.direction != published.direction
),

contradictions as (
    {{ gathered('contrary_bids') }}
),

-- A member that lists only itself would take its own kWh for the pool's.
lone_members as (
    select
        'pool_of_one' as code,
        {{ worded(
            "only one subject in this provider's pool has objects here. The pool's lines are right only with the "
            "provider's and all its members' rows"
        ) }} as message,
        pools.provider_id as subject_id,
        pools.zone,
        min(pools.subject_id) != pools.provider_id as is_material,
        min(pools.subject_id) as evidence
    from {{ ref('int_balancing__pool_hours') }} as pools
    semi join holders using (subject_id)
    where (select is_own from run)
    group by pools.provider_id, pools.zone
    having count(distinct pools.subject_id) = 1
),

institutions as (
    select
        'institution_in_own_month' as code,
        {{ worded(
            "an own month has no lines at the borders, so the system operator's total is not its whole bill"
        ) }} as message,
        subjects.subject_id,
        subjects.source_file,
        subjects.source_row
    from {{ ref('stg_subjects') }} as subjects
    semi join holders using (subject_id)
    where subjects.kind = 'system_operator' and (select is_own from run)
)

{{ warnings(['estimates', 'unfollowed', 'dropped_statements', 'contradictions', 'lone_members', 'institutions']) }}
