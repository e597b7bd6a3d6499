-- §98-3, §140, §159, appendix 8 §3-4: the month's opening amounts and its operating amount. One row; none in an
-- own month. The month so far takes each amount in proportion to its days.
-- Where the operating amount has to be solved, this holds a first guess, and int_balancing__operating_search
-- then writes each trial, and last the answer, into this table. The models in between are views for that reason.

with whole_month as (
    select
        run.month,
        run.through_date,
        given.planned_income,
        closed.operating_amount is not null as is_closed,
        given.operating_amount is null as is_solved,
        coalesce(closed.operating_amount, given.operating_amount, given.planned_income) as operating_amount,
        coalesce(closed.opening_surplus, given.opening_surplus, previous.carried_surplus, 0.00) as opening_surplus,
        coalesce(given.opening_psa_amount, previous.next_psa_amount, 0.00) as opening_psa_amount_due,
        -- What would take the amount below 0 waits for the next month.
        greatest(arrears.amount, -opening_psa_amount_due) as arrears_taken,
        coalesce(closed.psa_amount, opening_psa_amount_due + arrears_taken) as psa_amount,
        if(is_closed, coalesce(closed.psa_true_up, 0.00), arrears_taken) as psa_true_up,
        if(is_closed, coalesce(closed.psa_waiting, 0.00), arrears.amount - arrears_taken) as psa_waiting
    from {{ ref('stg_run') }} as run
    cross join {{ ref('int_balancing__psa_arrears') }} as arrears
    left join {{ ref('stg_centre_months') }} as given using (month)
    left join {{ source('balancing_ledger', 'previous_centre_month') }} as previous on true
    left join {{ source('balancing_ledger', 'closed_centre_month') }} as closed on true
    where run.is_own is not true
)

select
    month,
    is_closed,
    is_solved,
    {{ round_to_tiyn('psa_waiting') }} as psa_waiting,
    {% for amount in ['planned_income', 'operating_amount', 'opening_surplus', 'psa_amount', 'psa_true_up'] %}
        case
            when through_date is null then {{ round_to_tiyn(amount) }}
            else {{ divide(amount ~ ' * day(through_date)', 'day(last_day(month))', operand_places=2) }}
        end as {{ amount }}{% if not loop.last %},{% endif %}
    {% endfor %}
from whole_month
