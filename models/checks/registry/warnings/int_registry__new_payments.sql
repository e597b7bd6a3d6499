{{ config(meta={'follows_ledger': true}) }}

-- What `tengerim pay` makes of the payments that are new to it, each with its first doubt. One row per payment.
-- `amount` is what counts once that doubt is accepted, and is empty for a payment that is then left out.

with taxes as (
    {{ month_vat_rate() }}
),

debts as (select * from {{ ref('fct_current_debts') }}),

given as (
    select
        payments.*,
        taxes.vat_rate
    from {{ source('registry_ledger', 'new_payments') }} as payments
    cross join taxes
),

-- What a payer would pay if it paid in full: one debt, what is left of it, or all that is left up to it.
sums as (
    select
        month,
        debtor_id,
        creditor_id,
        unnest([amount, unpaid, sum(unpaid) over (partition by debtor_id, creditor_id order by month)]) as whole
    from debts
),

fits as (
    select
        given.source_row,
        bool_or(sums.whole = given.given_amount) as is_whole,
        bool_or({{ round_to_tiyn('sums.whole * (1 + given.vat_rate)') }} = given.given_amount) as is_whole_with_vat
    from given
    inner join sums using (debtor_id, creditor_id)
    group by given.source_row
),

of_pairs as (
    select
        given.source_row,
        min(debts.month) filter (where debts.month = coalesce(given.registry_month, debts.month)) as first_month,
        min(debts.month) filter (where debts.unpaid = given.given_amount) as fitting_month,
        bool_or(debts.month = given.registry_month and given.given_amount in (debts.amount, debts.unpaid)) as fits_own,
        bool_or(debts.is_member_invoice) as is_owed_with_vat
    from given
    inner join debts using (debtor_id, creditor_id)
    group by given.source_row
),

judged as (
    select
        given.*,
        of_pairs.fitting_month,
        case
            when given.problem is not null then given.problem
            when given.paid_on > given.today then 'payment_not_yet_made'
            when of_pairs.first_month is null then 'payment_without_debt'
            when given.paid_on <= last_day(of_pairs.first_month) then 'payment_before_registry'
            when given.is_for_something_else and not (fits.is_whole or fits.is_whole_with_vat)
                then 'payment_for_something_else'
            when given.says_vat and fits.is_whole and not of_pairs.is_owed_with_vat then 'payment_says_vat'
            when
                not of_pairs.is_owed_with_vat
                and (given.says_vat or (fits.is_whole_with_vat and not fits.is_whole and not given.is_penalty))
                then 'payment_with_vat'
            when given.is_mixed then 'payment_with_penalty'
            when not given.is_penalty and of_pairs.fitting_month != given.registry_month and not of_pairs.fits_own
                then 'payment_fits_another_month'
        end as code,
        {{ worded(
            "{debtor}'s payment of {amount} to {creditor} on {day}",
            debtor='given.debtor_id', amount='given.given_amount', creditor='given.creditor_id', day='given.paid_on'
        ) }} as payment
    from given
    left join fits using (source_row)
    left join of_pairs using (source_row)
),

valued as (
    select
        *,
        case
            when code = 'payment_with_vat' then {{ divide('given_amount', '1 + vat_rate') }}
            when code is null or code in ('payment_says_vat', 'payment_with_penalty', 'payment_fits_another_month')
                then given_amount
        end as amount
    from judged
),

described as (
    select
        valued.* exclude (payment),
        coalesce(excesses.amount, 0) as excess_before,
        case code
            when 'payment_rejected'
                then {{ worded('{payment} was not carried out, or is a refund', payment='payment') }}
            when 'payment_not_in_tenge' then {{ worded('{payment} is not in tenge', payment='payment') }}
            when 'payment_of_a_stranger'
                then {{ worded('{payment} names a BIN that no subject has', payment='payment') }}
            when 'payment_without_debt' then {{ worded('{payment} fits no debt of that pair', payment='payment') }}
            when 'payment_before_registry'
                then {{ worded("{payment} is dated before the debt's month had ended", payment='payment') }}
            when 'payment_for_something_else'
                then {{ worded('{payment} seems by its purpose to be for something else', payment='payment') }}
            when 'payment_says_vat'
                then {{ worded('{payment} says that it includes VAT, but is the debt without it', payment='payment') }}
            when 'payment_with_vat'
                then {{ worded(
                    '{payment} includes VAT, and is {net} without it', payment='payment', net='valued.amount'
                ) }}
            when 'payment_with_penalty'
                then {{ worded(
                    '{payment} names both a debt and a penalty; give each a row, or all goes to the debt',
                    payment='payment'
                ) }}
            when 'payment_not_yet_made' then {{ worded('{payment} is dated after today', payment='payment') }}
            when 'payment_fits_another_month'
                then {{ worded(
                    '{payment} is exactly their debt in the registry of {month}; check its month',
                    payment='payment', month="strftime(fitting_month, '%Y-%m')"
                ) }}
        end as message
    from valued
    left join {{ ref('int_registry__excesses') }} as excesses using (debtor_id, creditor_id, is_penalty)
)

{{ warnings(['described']) }}
