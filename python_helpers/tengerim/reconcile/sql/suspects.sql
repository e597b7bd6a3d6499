-- The members of a pool whose own figures account for the gaps in the provider's volumes: all that the member passed
-- to the pool is left out or counted twice, or the gap is one share of its reading in hour after hour.

with gaps as (
    select
        operating_date,
        hour,
        sum(sign * kwh_gap) as gap_kwh
    from differences
    where cause = 'volume' and item in ('shortage', 'excess')
    group by all
    having abs(gap_kwh) >= 1
),

members as (
    select
        subject_id,
        operating_date,
        hour,
        gaps.gap_kwh,
        sum(hours.pooled_kwh) as pooled_kwh,
        sum(hours.fact_kwh) as fact_kwh
    from marts.fct_imbalances as hours
    inner join gaps using (operating_date, hour)
    where hours.pool_subject_id = $subject and hours.line_type = 'imbalance' and hours.pool_account is not null
    group by all
),

-- Both sides of the comparison are multiplied by the sum of readings, and 1.5 kWh allows for their rounding.
tested as (
    select
        *,
        abs(abs(gap_kwh) - abs(pooled_kwh)) < 1 as is_whole,
        abs(gap_kwh * sum(fact_kwh) over own - fact_kwh * sum(gap_kwh) over own)
        <= 1.5 * abs(sum(fact_kwh) over own) and fact_kwh != 0 as is_in_proportion
    from members
    window own as (partition by subject_id)
),

suspects as (
    select
        subject_id,
        if(bool_and(is_in_proportion) and count(*) >= 3, 'reading', 'whole') as reason,
        if(reason = 'reading', count(*), count(*) filter (where is_whole)) as hours
    from tested
    group by subject_id
)

select * from suspects
where hours > 0
qualify hours = max(hours) over () and (reason = 'whole' or count(*) filter (where reason = 'reading') over () = 1)
order by subject_id
