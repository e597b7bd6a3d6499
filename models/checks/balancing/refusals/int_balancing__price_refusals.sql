-- §34, §73, §87, §88-2, §98-4: tariffs and prices that a line needs and does not have. One row per fault.

with unpriced_days as (
    select
        lines.subject_id,
        lines.operating_date,
        lines.line_type,
        run.is_own and lines.pricing_rule = 'agc_highest_cap' as needs_highest_cap,
        {{ worded_hours('lines.hour') }} as hours
    from {{ ref('int_balancing__direct_lines') }} as lines
    cross join {{ ref('stg_run') }} as run
    where
        lines.line_type in ('dispatch', 'hydro', 'agc') and lines.price is null
        and not (lines.pricing_rule = 'agc_highest_cap' and exists (
            select 1 from {{ ref('stg_stated_hours') }} as stated
            where
                stated.subject_id = lines.subject_id and stated.operating_date = lines.operating_date
                and stated.hour = lines.hour and stated.side = {{ form_side('lines') }} and stated.amount > 0
        ))
    group by lines.subject_id, lines.operating_date, lines.line_type, needs_highest_cap
),

cap_tariffs as (
    select
        {{ file_of(ref('stg_tariffs'), 'tariffs') }} as source_file,
        'price' as column_name,
        {{ worded(
            'missing tariff: {subject} has no cap tariff for {hours} of {day}, which its {line_type} line needs',
            subject='subject_id', hours='hours', day='operating_date', line_type='line_type'
        ) }} as cause
    from unpriced_days
    where not needs_highest_cap
),

highest_caps as (
    select
        {{ file_of(ref('stg_market_hours'), 'market_hours') }} as source_file,
        'highest_cap_tariff' as column_name,
        {{ worded(
            'missing tariff: the highest cap tariff is not given for {hours} of {day}, and §87 pays the frequency '
            'control of {subject} at it', hours='hours', day='operating_date', subject='subject_id'
        ) }} as cause
    from unpriced_days
    where needs_highest_cap
),

differing_highest_caps as (
    select
        given.source_file,
        given.source_row,
        'highest_cap_tariff' as column_name,
        {{ worded(
            'the highest cap tariff is the same in all zones (§34), but here it is {tariff} and in another zone {other}',
            tariff='given.highest_cap_tariff', other='limits.highest_cap_tariff'
        ) }} as cause
    from {{ ref('int_balancing__market_hours') }} as given
    inner join {{ ref('int_balancing__cap_limits') }} as limits using (operating_date, hour)
    where given.highest_cap_tariff != limits.highest_cap_tariff
),

border_prices as (
    select
        source_file,
        source_row,
        'price' as column_name,
        {{ worded('missing price for the deviation at the border with {country}', country='country') }} as cause
    from {{ ref('int_balancing__border_prices') }}
    where price is null and deviation_kwh != 0
)

{{ faults(['cap_tariffs', 'highest_caps', 'differing_highest_caps', 'border_prices']) }}
