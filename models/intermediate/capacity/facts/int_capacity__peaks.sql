-- §59, C19, C21: a consumer's peak, and how much of it its group's producers covered. One row per consumer.

with period as (
    {{ capacity_month(['bilateral_reserve_factor']) }}
),

contract_days as (
    select * from {{ ref('int_capacity__contract_days') }}
    where side = 'consumer'
),

hours as (
    select
        subject_id,
        operating_date,
        hour,
        cast(sum(fact_consumption_kwh) as bigint) as consumption_kwh
    from {{ ref('fct_imbalances') }}
    semi join contract_days using (subject_id, operating_date)
    group by all
),

peaks as (
    select
        subject_id,
        max(consumption_kwh) as peak_kwh,
        arg_min(struct_pack(operating_date, hour), (-consumption_kwh, operating_date, hour)) as first_peak
    from hours
    group by all
),

bilateral as (
    select
        subject_id,
        seller_id,
        sum(volume_mw) as mw_days
    from contract_days
    where kind = 'bilateral'
    group by all
),

-- The consumer's volume is a mean over its own contract days, as its contract volume is.
shares as (
    select
        bilateral.subject_id,
        {{ divide(
            'deliveries.delivered_mw * bilateral.mw_days',
            'period.bilateral_reserve_factor * producers.bilateral_mw * consumers.contract_days',
            3, 7
        ) }} as covered_mw
    from bilateral
    inner join {{ ref('int_capacity__parties') }} as consumers
        on bilateral.subject_id = consumers.subject_id and consumers.side = 'consumer'
    inner join {{ ref('int_capacity__parties') }} as producers
        on bilateral.seller_id = producers.subject_id and producers.side = 'producer'
    inner join {{ ref('stg_bilateral_deliveries') }} as deliveries on bilateral.seller_id = deliveries.subject_id
    cross join period
    where producers.bilateral_mw > 0
)

select
    consumers.subject_id,
    -- Balancing has a row for every hour of an object in service, so no row means that none was.
    {{ kwh_as_mw('coalesce(peaks.peak_kwh, 0)') }} as peak_mw,
    peaks.first_peak.operating_date as peak_date,
    peaks.first_peak.hour as peak_hour,
    (
        select cast(coalesce(sum(shares.covered_mw), 0) as decimal(18, 3))
        from shares
        where shares.subject_id = consumers.subject_id
    ) as covered_mw
from {{ ref('int_capacity__parties') }} as consumers
left join peaks using (subject_id)
where consumers.side = 'consumer'
