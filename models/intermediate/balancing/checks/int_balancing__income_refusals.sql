{{ config(schema='refusals') }}

-- §160, R21: a month in which no operating amount closes the gap. It has no tag: `load` does not solve.

select
    given.source_file,
    given.source_row,
    'operating_amount' as column_name,
    'no operating amount brings the income to the planned ' || solved.planned_income || ' tenge, because '
    || if(
        solved.weight_kwh = 0,
        'no hour has an imbalance on its carrying side to spread it over',
        'the prices that it can move are held at their limits, or step past the plan'
    )
    || '. The nearest income is ' || solved.income || ' and the allowed gap ' || solved.allowed_gap
    || '. Give the operating amount, or change the planned income (§160)' as cause
from {{ ref('int_balancing__operating_search') }} as solved
inner join {{ ref('stg_centre_months') }} as given using (month)
where solved.is_solved and not solved.is_closed and abs(solved.income_gap) > solved.allowed_gap
