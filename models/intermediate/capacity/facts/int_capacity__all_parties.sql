-- §43, §59, C2: a month's contract volumes, price and terms. One row per subject and side with a contract.

with period as (
    {{ capacity_month() }}
),

sums as (
    select
        subject_id,
        side,
        count(distinct operating_date) as contract_days,
        coalesce(sum(volume_mw) filter (where kind = 'single_buyer'), 0) as contract_mw_days,
        coalesce(sum(volume_mw) filter (where kind = 'bilateral'), 0) as bilateral_mw_days,
        sum(cast(volume_mw as decimal(28, 3)) * price) filter (where kind = 'single_buyer') as prices_by_volume,
        sum(price) filter (where kind = 'single_buyer') as prices_by_day,
        nullif(count(*) filter (where kind = 'single_buyer'), 0) as priced_days,
        min(source_file) as source_file,
        arg_min(source_row, (source_file, source_row)) as source_row
    from {{ ref('int_capacity__contract_sides') }}
    where kind != 'regulation'
    group by all
),

terms as (
    select terms.*
    from {{ ref('stg_capacity_terms') }} as terms
    inner join period
        on coalesce(terms.valid_from <= period.last_date, true) and coalesce(terms.valid_to >= period.month, true)
    qualify row_number() over (partition by terms.subject_id order by terms.valid_from desc nulls last) = 1
)

select
    sums.subject_id,
    sums.side,
    period.month_days,
    sums.contract_days,
    {{ divide('sums.contract_mw_days', 'sums.contract_days', places=3) }} as contract_mw,
    {{ divide('sums.bilateral_mw_days', 'sums.contract_days', places=3) }} as bilateral_mw,
    -- The price stays a quotient of these two. Contracts for 0 MW weigh by their days alone (C6).
    if(sums.contract_mw_days > 0, sums.prices_by_volume, cast(sums.prices_by_day as decimal(38, 5))) as weighted_prices,
    cast(if(sums.contract_mw_days > 0, sums.contract_mw_days, sums.priced_days) as decimal(18, 3)) as price_weight,
    terms.group_id,
    terms.group_id is not null as in_group,
    terms.total_mw,
    terms.deductible_mw,
    terms.hourly_k4 is true as hourly_k4,
    terms.flexible_auction is true as flexible_auction,
    sums.source_file,
    sums.source_row,
    terms.source_file as terms_file,
    terms.source_row as terms_row
from sums
cross join period
left join terms using (subject_id)
