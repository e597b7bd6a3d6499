{{ config(schema='refusals', tags=['refusals']) }}

-- §42-48, §52-54, §58-59, appendix 7: rows of the optional inputs that contradict a bid or themselves.
-- One row per fault.

with bids as (select * from {{ ref('int_bids__standing') }}),

volumes as (select * replace (coalesce(minute, 1) as minute) from {{ ref('stg_bid_volumes') }}),

parameters as (
    {{ bid_parameters_by_day(['last_activation_minute']) }}
),

changes as (
    select
        given.*,
        bids.submitted_at,
        bids.was_called,
        bids.is_cancelled
    from {{ ref('stg_bid_changes') }} as given
    inner join bids using (bid_id)
),

withdrawn_yet_activated as (
    select
        source_file,
        source_row,
        'kind' as column_name,
        'bid ' || bid_id || ' has an activation, but was '
        || if(kind = 'block', 'blocked (§58-59)', 'cancelled (§54)') as cause
    from changes
    where was_called and (kind = 'block' or (kind = 'cancellation' and is_cancelled))
),

before_submission as (
    select
        source_file,
        source_row,
        'changed_at' as column_name,
        'the ' || kind || ' of bid ' || bid_id || ' comes before its submission at ' || submitted_at as cause
    from changes
    where changed_at < submitted_at
),

misfilled_changes as (
    select
        source_file,
        source_row,
        'kind' as column_name,
        case
            when kind = 'correction' and price is null and volume_kwh is null
                then 'a correction needs a new price or a new volume (§53)'
            when kind != 'correction' and (price is not null or volume_kwh is not null)
                then 'a ' || kind || ' takes no price or volume; only a correction changes them (§52)'
            when kind = 'block' and reason is null then 'a block needs its reason (§58-59)'
        end as cause
    from changes
    where cause is not null
),

foreign_objects as (
    select
        min(volumes.source_file) as source_file,
        arg_min(volumes.source_row, (volumes.source_file, volumes.source_row)) as source_row,
        'object_id' as column_name,
        'object ' || volumes.object_id || ' belongs to ' || objects.subject_id || ', and bid ' || volumes.bid_id
        || ' to ' || bids.subject_id || ' (§48)' as cause
    from volumes
    inner join bids using (bid_id)
    inner join {{ ref('stg_objects') }} as objects using (object_id)
    where objects.subject_id != bids.subject_id
    group by all
),

volume_tables as (
    select
        bid_id,
        min(source_file) as source_file,
        arg_min(source_row, (source_file, source_row)) as source_row,
        count(*) as row_count,
        count(object_id) as object_rows,
        count(distinct object_id) as object_count,
        count(distinct minute) as minute_count,
        count(distinct row(minute, object_id)) as cell_count,
        sum(volume_kwh) filter (where minute = 1) as first_kwh
    from volumes
    group by all
),

misfilled_volumes as (
    select
        given.source_file,
        given.source_row,
        'bid_id' as column_name,
        'the volumes of bid ' || given.bid_id || case
            when given.object_rows not in (0, given.row_count) then ' name an object in some rows and none in others'
            when given.cell_count < given.row_count then ' repeat a minute; an empty one is minute 1'
            when given.first_kwh is null or given.minute_count not in (1, parameters.last_activation_minute)
                then ' need minute 1 alone, or every activation minute (§46)'
            when given.cell_count < given.minute_count * given.object_count
                then ' do not name the same objects in every minute'
            when given.first_kwh != bids.volume_kwh
                then ' add up to ' || given.first_kwh || ' kWh in minute 1, but the bid is for ' || bids.volume_kwh
        end as cause
    from volume_tables as given
    inner join bids using (bid_id)
    inner join parameters using (operating_date)
    where cause is not null
),

empty_border_terms as (
    select
        source_file,
        source_row,
        'allowed_kwh' as column_name,
        'allowed_kwh and excess_kwh are both 0, so appendix 7 gives no price for the deviation' as cause
    from {{ ref('stg_russian_border_terms') }} as terms
    semi join {{ ref('int_balancing__border_prices') }} as borders
        on
            terms.zone = borders.zone and terms.operating_date = borders.operating_date and terms.hour = borders.hour
            and borders.country = 'RU' and borders.price is null and borders.deviation_kwh != 0
    where allowed_kwh + excess_kwh = 0
)

{{ union_by_name([
    'withdrawn_yet_activated', 'before_submission', 'misfilled_changes', 'foreign_objects', 'misfilled_volumes',
    'empty_border_terms'
]) }}
