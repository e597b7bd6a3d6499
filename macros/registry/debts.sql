{# The registry's constants for each month in the `month` column of a relation, read on its first day. #}
{% macro registry_parameters(months) -%}
    select
        operating_date as month,
        cast(operating_date - to_months(cast(no_repeat_months as integer)) as date) as first_recent_month,
        last_day(operating_date) + cast(payment_days as integer) as due_date,
        payment_days,
        due_date_moves = 1 as due_date_moves,
        penalty_daily_share,
        penalty_cap_share
    from (
        {{ parameters_by_day(
            ref('registry_parameters'),
            '(select month as operating_date from ' ~ months ~ ')',
            ['no_repeat_months', 'payment_days', 'due_date_moves', 'penalty_daily_share', 'penalty_cap_share']
        ) }}
    )
{%- endmacro %}

{# §147, R29: the same, with a due date that may have moved to a working day. #}
{% macro debt_terms(months) -%}
    select terms.* replace (coalesce(days.first_working_date, terms.due_date) as due_date)
    from ({{ registry_parameters(months) }}) as terms
    left join {{ ref('int_registry__days') }} as days on terms.due_date = days.date and terms.due_date_moves
{%- endmacro %}

{#
    R30: each pair's payments by registry month and day. Those that are `named` go to their month. The `unnamed` fill what
    those leave of the oldest `debts`, in order of date, and the newest debt takes any excess.
#}
{% macro oldest_first(debts, named, unnamed) -%}
    with rooms as (
        select
            owed.month,
            owed.debtor_id,
            owed.creditor_id,
            greatest(owed.amount - {{ total('paid.amount') }}, 0) as room
        from {{ debts }} as owed
        left join {{ named }} as paid using (month, debtor_id, creditor_id)
        group by owed.month, owed.debtor_id, owed.creditor_id, owed.amount
    ),

    stacked as (
        select
            *,
            sum(room) over by_age - room as room_from,
            if(lead(month) over by_age is null, null, sum(room) over by_age) as room_to
        from rooms
        window by_age as (partition by debtor_id, creditor_id order by month)
    ),

    flows as (
        select
            *,
            sum(amount) over (partition by debtor_id, creditor_id order by paid_on) as paid_so_far
        from {{ unnamed }}
    ),

    parts as (
        select
            stacked.month,
            stacked.debtor_id,
            stacked.creditor_id,
            flows.paid_on,
            least(flows.paid_so_far, stacked.room_to)
            - greatest(flows.paid_so_far - flows.amount, stacked.room_from) as amount
        from stacked
        inner join flows using (debtor_id, creditor_id)
    )

    select
        applied.month,
        applied.debtor_id,
        applied.creditor_id,
        applied.paid_on,
        {{ total('applied.amount') }} as amount
    from (
        select * from {{ named }}
        union all by name
        select * from parts where amount > 0
    ) as applied
    group by all
{%- endmacro %}

{# The last day on which a payment can be dated and still count, and the months from the settled one to it. One row. #}
{% macro payment_horizon() -%}
    select
        cast(latest_payment_months as integer) as months_ahead,
        last_day(operating_date + to_months(months_ahead)) as last_date
    from (
        {{ parameters_by_day(
            ref('registry_parameters'),
            '(select month as operating_date from ' ~ ref('stg_run') ~ ')',
            ['latest_payment_months']
        ) }}
    )
{%- endmacro %}
