-- §43, §59: contracts that cannot be settled, and what a contract needs that is not there. One row per fault.

with parties as (select * from {{ ref('int_capacity__parties') }}),

producers as (
    select * from parties
    where side = 'producer'
),

-- With those of an own month's group that only cover its consumers.
sellers as (
    select * from {{ ref('int_capacity__all_parties') }}
    where side = 'producer'
),

contract_days as (select * from {{ ref('int_capacity__contract_days') }}),

contracts as (
    select
        contracts.*,
        selling.kind as seller_kind,
        buyers.kind as buyer_kind
    from {{ ref('stg_capacity_contracts') }} as contracts
    inner join {{ ref('stg_subjects') }} as selling on contracts.seller_id = selling.subject_id
    inner join {{ ref('stg_subjects') }} as buyers on contracts.buyer_id = buyers.subject_id
),

wrong_parties as (
    select
        source_file,
        source_row,
        if(seller_kind in ('producer', 'single_buyer'), 'buyer_id', 'seller_id') as column_name,
        case
            when seller_kind not in ('producer', 'single_buyer')
                then {{ worded(
                    '{subject} is neither a producer nor the single buyer, so it cannot sell capacity',
                    subject='seller_id'
                ) }}
            when seller_id = buyer_id
                then {{ worded('{subject} cannot buy capacity from itself', subject='buyer_id') }}
            when buyer_kind = 'settlement_centre'
                then {{ worded(
                    '{subject} is the settlement centre, which buys no capacity',
                    subject='buyer_id'
                ) }}
        end as cause
    from contracts
),

unpriced as (
    select
        source_file,
        source_row,
        'price' as column_name,
        {{ worded('is empty, but a contract with the single buyer needs a price') }} as cause
    from contract_days
    where kind = 'single_buyer' and price is null
),

outside_a_group as (
    select
        contract_days.source_file,
        contract_days.source_row,
        'buyer_id' as column_name,
        {{ worded(
            'a bilateral contract needs one group of persons, but capacity_terms does not put {producer} and '
            '{consumer} in the same one (§59)',
            producer='producers.subject_id', consumer='consumers.subject_id'
        ) }} as cause
    from contract_days
    inner join parties as consumers using (subject_id, side)
    inner join sellers as producers on contract_days.seller_id = producers.subject_id
    where contract_days.side = 'consumer' and (consumers.group_id = producers.group_id) is not true
),

only_bilateral as (
    select
        source_file,
        source_row,
        'buyer_id' as column_name,
        {{ worded(
            '{subject} needs a contract with the single buyer, if only for 0 MW, to price any excess (§59)',
            subject='subject_id'
        ) }} as cause
    from parties
    where side = 'consumer' and price_weight is null
),

without_terms as (
    select
        source_file,
        source_row,
        'seller_id' as column_name,
        {{ worded(
            '{subject} has a contract, but no row of capacity_terms in force in this month',
            subject='subject_id'
        ) }} as cause
    from producers
    where terms_file is null
    {% for column in ['total_mw', 'deductible_mw'] %}
        union all
        select
            terms_file as source_file,
            terms_row as source_row,
            '{{ column }}' as column_name,
            {{ worded('is empty, but {subject} is a producer with a contract', subject='subject_id') }} as cause
        from producers
        where terms_file is not null and {{ column }} is null
    {% endfor %}
),

undelivered as (
    select
        coalesce(deliveries.source_file, producers.source_file) as source_file,
        coalesce(deliveries.source_row, producers.source_row) as source_row,
        if(deliveries.subject_id is null, 'seller_id', 'delivered_mw') as column_name,
        case
            when deliveries.subject_id is null and producers.bilateral_mw > 0
                then {{ worded(
                    '{subject} has bilateral contracts, but no row of bilateral_deliveries (§59, §91)',
                    subject='producers.subject_id'
                ) }}
            when round(deliveries.delivered_mw, 1) > round(producers.bilateral_mw, 1)
                then {{ worded(
                    '{delivered} is more than its bilateral contracts, {contracted}',
                    delivered='deliveries.delivered_mw', contracted='producers.bilateral_mw'
                ) }}
        end as cause
    from sellers as producers
    left join {{ ref('stg_bilateral_deliveries') }} as deliveries on producers.subject_id = deliveries.subject_id
),

unstated as (
    select
        {{ file_of(ref('stg_capacity_statements'), 'capacity_statements') }} as source_file,
        'hour' as column_name,
        {{ worded(
            '{subject} has a contract, but no statement for {hours} of {day}',
            subject='hours.subject_id', hours=worded_hours('hours.hour'), day='hours.operating_date'
        ) }} as cause
    from (
        select * from ({{ producer_days() }}) as days
        inner join {{ ref('int_hours') }} using (operating_date)
    ) as hours
    anti join {{ ref('stg_capacity_statements') }} using (subject_id, operating_date, hour)
    group by hours.subject_id, hours.operating_date
),

without_possible_power as (
    select
        statements.source_file,
        statements.source_row,
        'possible_mw' as column_name,
        {{ worded(
            'is empty, but the k4 of {subject} takes the hourly form',
            subject='statements.subject_id'
        ) }} as cause
    from {{ ref('stg_capacity_statements') }} as statements
    semi join contract_days using (subject_id, operating_date)
    inner join producers using (subject_id)
    where producers.hourly_k4 and statements.possible_mw is null
),

without_control_loads as (
    select
        source_file,
        source_row,
        'seller_id' as column_name,
        {{ worded(
            '{subject} has a contract, but no row of control_period_loads in this month (k1, k6)',
            subject='subject_id'
        ) }} as cause
    from producers
    anti join {{ ref('stg_control_period_loads') }} using (subject_id)
),

without_units as (
    select
        source_file,
        source_row,
        'seller_id' as column_name,
        {{ worded(
            '{subject} has a contract, but no row of generating_units in service in this month (k4)',
            subject='subject_id'
        ) }} as cause
    from producers
    where not hourly_k4 and subject_id not in (
        select units.subject_id
        from {{ ref('stg_generating_units') }} as units
        inner join {{ ref('int_hours') }} as hours on {{ in_force('units', 'hours.operating_date') }}
        where units.subject_id is not null and hours.hour = 1
    )
)

select distinct
    source_file,
    source_row,
    column_name,
    cause,
    wording
from (
    {{ faults([
        'wrong_parties', 'unpriced', 'outside_a_group', 'only_bilateral', 'without_terms', 'undelivered', 'unstated',
        'without_possible_power', 'without_control_loads', 'without_units'
    ]) }}
) as faults
where cause is not null
