{{ config(schema='refusals', tags=['refusals']) }}

-- §73, §87, §88-2, §98-4: tariffs and prices that a line needs and does not have. One row per fault.

with cap_tariffs as (
    select
        {{ file_of(ref('stg_tariffs'), 'tariffs') }} as source_file,
        'price' as column_name,
        'missing tariff: ' || subject_id || ' has no cap tariff for ' || {{ hours_in_words('hour') }} || ' of '
        || operating_date || ', which its ' || line_type || ' line needs' as cause
    from {{ ref('int_balancing__direct_lines') }}
    where line_type in ('dispatch', 'hydro', 'agc') and price is null
    group by subject_id, operating_date, line_type
),

border_prices as (
    select
        source_file,
        source_row,
        'price' as column_name,
        'missing price for the deviation at the border with ' || country as cause
    from {{ ref('int_balancing__border_prices') }}
    where price is null and deviation_kwh != 0
)

{{ union_by_name(['cap_tariffs', 'border_prices']) }}
