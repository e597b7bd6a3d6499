with lines as (
    select
        zone,
        operating_date,
        hour,
        sum(amount) as amount
    from {{ ref('fct_settlement_lines') }}
    where line_type != 'surplus'
    group by all
),

balances as (
    select
        zone,
        operating_date,
        hour,
        coalesce(lines.amount, 0) + hours.psa_amount - hours.operating_amount as left_with_centre,
        hours.surplus + hours.rounding_amount + hours.minimum_price_amount + hours.unallocated_amount
        + hours.correction_amount as named,
        hours.rounding_amount,
        -- Half a tiyn on each shared kWh, and half a tiyn on the surplus.
        200 * abs(hours.rounding_amount) <= hours.carrying_kwh + 1 as rounding_is_possible,
        hours.unallocated_amount = 0 or hours.direction = 'none' or hours.carrying_kwh = 0 as is_allocated
    from {{ ref('fct_zone_hours') }} as hours
    full join lines using (zone, operating_date, hour)
)

select balances.* from balances
cross join {{ ref('dim_months') }} as months
where not months.is_own and (left_with_centre = named and rounding_is_possible and is_allocated) is not true
