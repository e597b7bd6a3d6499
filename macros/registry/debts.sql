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
    is left of the oldest `debts` on their day, and the newest debt takes any excess. No payment moves an earlier one.
#}
{% macro oldest_first(debts, named, unnamed) -%}
    with recursive turns as (
        select
            *,
            row_number() over (partition by debtor_id, creditor_id order by paid_on) as turn
        from {{ unnamed }}
    ),

    rooms as (
        select
            owed.month,
            turns.debtor_id,
            turns.creditor_id,
            turns.paid_on,
            turns.turn,
            turns.amount as payment,
            owed.amount - {{ total('paid.amount', 'paid.paid_on <= turns.paid_on') }} as room
        from {{ debts }} as owed
        inner join turns on owed.debtor_id = turns.debtor_id and owed.creditor_id = turns.creditor_id
        left join {{ named }} as paid
            on owed.month = paid.month and owed.debtor_id = paid.debtor_id and owed.creditor_id = paid.creditor_id
        group by owed.month, turns.debtor_id, turns.creditor_id, turns.paid_on, turns.turn, turns.amount, owed.amount
    ),

    {% set free = 'greatest(rooms.room - parts.taken, 0)' -%}
    {% set by_age = 'over (partition by rooms.debtor_id, rooms.creditor_id order by rooms.month)' -%}
    {% set part = round_to_tiyn(
        'least(greatest(rooms.payment - sum(' ~ free ~ ') ' ~ by_age ~ ' + ' ~ free ~ ', 0),'
        ' if(lead(rooms.month) ' ~ by_age ~ ' is null, null, ' ~ free ~ '))'
    ) -%}

    parts as (
        select
            month,
            debtor_id,
            creditor_id,
            paid_on,
            turn - 1 as turn,
            cast(0 as decimal(18, 2)) as amount,
            cast(0 as decimal(18, 2)) as taken
        from rooms
        where turn = 1
        union all
        select
            rooms.month,
            rooms.debtor_id,
            rooms.creditor_id,
            rooms.paid_on,
            rooms.turn,
            {{ part }} as amount,
            {{ round_to_tiyn('parts.taken + ' ~ part) }} as taken
        from parts
        inner join rooms
            on
                parts.month = rooms.month and parts.debtor_id = rooms.debtor_id
                and parts.creditor_id = rooms.creditor_id and parts.turn + 1 = rooms.turn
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
