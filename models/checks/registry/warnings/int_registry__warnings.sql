-- Payments and adjustments that deserve a look. `settle` reports them, and `close` again. One row per warning.

with this_month as (
    {{ registry_parameters(ref('stg_run')) }}
),

horizon as (
    {{ payment_horizon() }}
),

pairs as (select * from {{ ref('int_registry__earlier_pairs') }}),

paid as (
    select
        month,
        debtor_id,
        creditor_id,
        sum(amount) as paid
    from {{ ref('int_registry__payments') }}
    group by all
),

payments as (
    select
        payments.*,
        pairs.amount as debt,
        paid.paid
    from {{ ref('int_registry__listed_payments') }} as payments
    left join pairs using (month, debtor_id, creditor_id)
    left join paid using (month, debtor_id, creditor_id)
),

-- An earlier folder's rows were warned about in their own month.
given as (
    select * from payments
    where source_file is not null
    union all by name
    select premature.* from {{ ref('stg_payments') }} as premature
    inner join this_month on premature.month >= this_month.month
),

described as (
    select
        given.*,
        this_month.month as run_month,
        this_month.due_date as last_likely_day,
        (
            select min(pairs.month) from pairs
            where
                pairs.debtor_id = given.debtor_id and pairs.creditor_id = given.creditor_id
                and pairs.amount = given.amount and pairs.amount is distinct from given.debt
        ) as fitting_month,
        {{ worded(
            "{debtor}'s payment of {amount} to {creditor} on {day} for {month}",
            debtor='given.debtor_id', amount='given.amount', creditor='given.creditor_id', day='given.paid_on',
            month="strftime(given.month, '%Y-%m')"
        ) }} as payment
    from given
    cross join this_month
),

judged as (
    select
        *,
        case
            when amount != replaced_amount then 'payment_restated'
            when amount = 0 then null
            when month >= run_month then 'payment_waits'
            when fitting_month is not null then 'payment_fits_another_month'
            when debt is null then 'payment_without_debt'
            when paid_on <= last_day(month) then 'payment_before_registry'
            when not is_counted then 'payment_in_the_future'
            when paid > debt then 'debt_overpaid'
            when paid_on > last_likely_day then 'payment_dated_late'
        end as code
    from described
),

odd_payments as (
    select
        code,
        case code
            when 'payment_restated'
                then {{ worded(
                    '{payment} replaces the {earlier} given earlier', payment='payment', earlier='replaced_amount'
                ) }}
            when 'payment_waits'
                then {{ worded(
                    '{payment} is against a registry that is not an earlier one, and waits for a later month',
                    payment='payment'
                ) }}
            when 'payment_fits_another_month'
                then {{ worded(
                    '{payment} is exactly their debt in the registry of {month}; check its month',
                    payment='payment', month="strftime(fitting_month, '%Y-%m')"
                ) }}
            when 'payment_without_debt'
                then {{ worded('{payment} matches no pair of that registry, and is left out', payment='payment') }}
            when 'payment_before_registry'
                then {{ worded('{payment} is dated before that month had ended, and is left out', payment='payment') }}
            when 'payment_in_the_future'
                then if(
                    horizon.months_ahead = 6,
                    {{ worded(
                        '{payment} is dated over six months after this month, and is left out', payment='payment'
                    ) }},
                    {{ worded(
                        '{payment} is dated after {day}, and is left out', payment='payment', day='horizon.last_date'
                    ) }}
                )
            when 'debt_overpaid'
                then {{ worded(
                    '{payment} is part of {paid} paid on a debt of {debt}', payment='payment', paid='paid', debt='debt'
                ) }}
            else {{ worded("{payment} moves the as-of date past this registry's due date", payment='payment') }}
        end as message,
        debtor_id as subject_id,
        if(code = 'debt_overpaid', least(amount, paid - debt), amount) as tenge_at_stake,
        source_file,
        source_row
    from judged
    cross join horizon
    where code is not null
),

by_both_routes as (
    select
        'payment_routes_differ' as code,
        days.message,
        given.debtor_id as subject_id,
        given.amount as tenge_at_stake,
        given.source_file,
        given.source_row
    from given
    inner join {{ ref('int_registry__differing_days') }} as days using (debtor_id, creditor_id)
    where given.paid_on = days.listed_on
),

adjustments as (
    select
        adjustments.*,
        adjustments.month = this_month.month as is_carried,
        {{ worded(
            "{subject}'s adjustment of {amount} in {month}",
            subject='adjustments.subject_id', amount='adjustments.amount', month="strftime(adjustments.month, '%Y-%m')"
        ) }} as adjustment
    from {{ ref('stg_adjustments') }} as adjustments
    cross join this_month
),

stray_adjustments as (
    select
        'adjustment_of_another_month' as code,
        {{ worded(
            '{adjustment} is left out: it counts only in the folder of its own month, which has to be open',
            adjustment='adjustment'
        ) }} as message,
        subject_id,
        source_file,
        source_row,
        abs(amount) as tenge_at_stake,
        -- A later month's can still be given in its own folder.
        month < (select this_month.month from this_month) as is_material
    from adjustments
    anti join {{ source('registry_ledger', 'published_adjustments') }} using (month, subject_id, amount)
    where not is_carried
),

repeated_adjustments as (
    select
        'adjustment_repeated' as code,
        {{ worded('{adjustment} repeats an earlier row, and both count', adjustment='adjustment') }} as message,
        subject_id,
        source_file,
        source_row,
        abs(amount) as tenge_at_stake
    from adjustments
    where is_carried
    qualify row_number() over (partition by subject_id, amount, reason, for_month order by source_file, source_row) > 1
)

{{ warnings(['odd_payments', 'by_both_routes', 'stray_adjustments', 'repeated_adjustments']) }}
