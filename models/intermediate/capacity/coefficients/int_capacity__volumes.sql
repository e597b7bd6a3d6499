-- §43: the service and the payment after each factor. One row per producer and factor.
-- Both formulas are (contract + bilateral) × factors − bilateral, since only a group has bilateral contracts.
--
-- The product of all denominators overflows every type. So the running volume is kept as whole kW and the remainder
-- of each division so far, as days are kept with hours, minutes and seconds. Multiplying carries upward through those
-- remainders, and dividing adds a new one. Nothing is lost, so the whole kW are exact (C4).

with recursive producers as (
    select * from {{ ref('int_capacity__parties') }}
    where side = 'producer'
),

factors as (select * from {{ ref('int_capacity__factors') }}),

running as (
    select
        subject_id,
        0 as step,
        {{ scaled('contract_mw + bilateral_mw', 3) }} as whole_kw,
        cast([] as struct(rest hugeint, divisor hugeint)[]) as remainders
    from producers
    union all
    select
        subject_id,
        step,
        (whole_kw * numerator + carried.carry) // denominator as whole_kw,
        list_append(
            carried.remainders,
            struct_pack(rest := (whole_kw * numerator + carried.carry) % denominator, divisor := denominator)
        ) as remainders
    from (
        select
            factors.*,
            running.whole_kw,
            {{ remainders_times('running.remainders', 'factors.numerator') }} as carried  -- noqa: PRS
        from running
        inner join factors on running.subject_id = factors.subject_id and running.step + 1 = factors.step
    ) as multiplied
),

-- A half of a tenth is a whole number of kW, so what is below 1 kW cannot change the rounding.
volumes as (
    select
        producers.*,
        running.step,
        {{ round_to_tenth('greatest(' ~ kwh_as_mw('running.whole_kw') ~ ' - producers.bilateral_mw, 0)') }} as volume_mw
    from running
    inner join producers using (subject_id)
),

amounts as (
    select
        subject_id,
        step,
        volume_mw,
        {{ capacity_amount('volume_mw', 'volumes') }} as amount,
        lag(volume_mw) over by_step - volume_mw as lost_mw
    from volumes
    window by_step as (partition by subject_id order by step)
),

losses as (
    select
        *,
        lag(amount) over (partition by subject_id order by step) - amount as lost_amount
    from amounts
)

select * from factors
inner join losses using (subject_id, step)
