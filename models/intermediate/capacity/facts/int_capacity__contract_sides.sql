-- §43, §59: the parties to a contract say what kind it is. One row per contract, day in force and side.

with days as (select distinct operating_date from {{ ref('int_hours') }}),

contracts as (
    select
        contracts.*,
        days.operating_date,
        case
            when 'single_buyer' in (sellers.kind, buyers.kind) then 'single_buyer'
            when buyers.kind = 'system_operator' then 'regulation'
            else 'bilateral'
        end as kind,
        sellers.kind = 'producer' as has_producer,
        buyers.kind != 'single_buyer' as has_buyer
    from {{ ref('stg_capacity_contracts') }} as contracts
    inner join days on {{ in_force('contracts', 'days.operating_date') }}
    inner join {{ ref('stg_subjects') }} as sellers on contracts.seller_id = sellers.subject_id
    inner join {{ ref('stg_subjects') }} as buyers on contracts.buyer_id = buyers.subject_id
),

producers as (
    select
        *,
        'producer' as side,
        seller_id as subject_id
    from contracts
    where has_producer
),

consumers as (
    select
        *,
        'consumer' as side,
        buyer_id as subject_id
    from contracts
    where has_buyer and kind != 'regulation'
)

select
    contract_id,
    subject_id,
    side,
    kind,
    seller_id,
    operating_date,
    volume_mw,
    price,
    source_file,
    source_row
from ({{ union_by_name(['producers', 'consumers']) }}) as sides
