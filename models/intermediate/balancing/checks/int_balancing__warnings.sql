{{ config(materialized='view') }}

-- The warnings about inputs, and those about how an hour came out. One row per warning.

with hours as (select * from {{ ref('fct_zone_hours') }}),

zone_sums as (
    select
        zone,
        operating_date,
        hour,
        sum(imbalance_kwh) as imbalance_kwh,
        -- Each account is rounded four times (§78), and the resulting imbalance once.
        2 * count(*) + 1 as rounding_kwh
    from {{ ref('int_balancing__imbalances') }}
    group by all
),

mismatches as (
    select
        'imbalances_differ_from_resulting' as code,
        'the imbalances add up to ' || zone_sums.imbalance_kwh || ' kWh, but the resulting imbalance is '
        || hours.resulting_imbalance_kwh || ' kWh' as message,
        hours.zone,
        hours.operating_date,
        hours.hour
    from hours
    inner join zone_sums using (zone, operating_date, hour)
    where abs(zone_sums.imbalance_kwh - hours.resulting_imbalance_kwh) >= zone_sums.rounding_kwh
),

extreme_equilibria as (
    select
        'extreme_equilibrium_coefficient' as code,
        '§98 gives e = ' || equilibrium_coefficient || ', so one side is at the minimum price' as message,
        zone,
        operating_date,
        hour
    from hours
    where direction = 'none' and abs({{ equilibrium_numerator() }}) >= {{ equilibrium_denominator() }}
),

uncarried as (
    select
        'nobody_carries_the_hour' as code,
        'no imbalance line is on the carrying side, so ' || unallocated_amount || ' tenge stays with the centre'
            as message,
        zone,
        operating_date,
        hour
    from hours
    where direction != 'none' and carrying_kwh = 0 and unallocated_amount != 0
)

{{ union_by_name([ref('int_balancing__input_warnings'), 'mismatches', 'extreme_equilibria', 'uncarried']) }}
