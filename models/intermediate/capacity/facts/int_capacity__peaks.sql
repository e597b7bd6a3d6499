-- §59, C19, C21, C25: a consumer's peak, beside the volume in force and what its group's producers covered.
-- One row per consumer and day under contract.

with period as (
    {{ capacity_month(['bilateral_reserve_factor', 'peak_nets_own_generation']) }}
),

contract_days as (
    select * from {{ ref('int_capacity__contract_days') }}
    where side = 'consumer'
),

volumes as (
    select
        subject_id,
        operating_date,
        coalesce(sum(volume_mw) filter (where kind = 'single_buyer'), 0) as volume_mw
    from contract_days
    group by all
),

hours as (
    select
        subject_id,
        operating_date,
        hour,
        cast(greatest(sum(
            imbalances.fact_consumption_kwh
            - if(period.peak_nets_own_generation = 1 and subjects.industrial_complex, imbalances.fact_generation_kwh, 0)
        ), 0) as bigint) as consumption_kwh
    from {{ ref('fct_imbalances') }} as imbalances
    inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
    semi join volumes using (subject_id, operating_date)
    cross join period
    group by all
),

peaks as (
    select
        subject_id,
        operating_date,
        max(consumption_kwh) as peak_kwh,
        arg_min(hour, (-consumption_kwh, hour)) as peak_hour
    from hours
    group by all
),

bilateral as (
    select
        subject_id,
        operating_date,
        seller_id,
        sum(volume_mw) as volume_mw
    from contract_days
    where kind = 'bilateral'
    group by all
),

covers as (
    select
        bilateral.subject_id,
        bilateral.operating_date,
        sum({{ divide(
            'deliveries.delivered_mw * bilateral.volume_mw',
            'period.bilateral_reserve_factor * producers.bilateral_mw',
            places=3, operand_places=7
        ) }}) as covered_mw
    from bilateral
    inner join {{ ref('int_capacity__all_parties') }} as producers
        on bilateral.seller_id = producers.subject_id and producers.side = 'producer'
    inner join {{ ref('stg_bilateral_deliveries') }} as deliveries on bilateral.seller_id = deliveries.subject_id
    cross join period
    where producers.bilateral_mw > 0
    group by bilateral.subject_id, bilateral.operating_date
)

select
    subject_id,
    operating_date,
    cast(volumes.volume_mw as decimal(18, 3)) as day_contract_mw,
    -- Balancing has a row for every hour of an object in service, so no row means that none was.
    {{ kwh_as_mw('coalesce(peaks.peak_kwh, 0)') }} as peak_mw,
    peaks.peak_hour,
    cast(coalesce(covers.covered_mw, 0) as decimal(18, 3)) as covered_mw
from volumes
left join peaks using (subject_id, operating_date)
left join covers using (subject_id, operating_date)
