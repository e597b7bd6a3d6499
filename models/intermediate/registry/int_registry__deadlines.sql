-- The day by which each step of a month is due, counted from the step that it follows: from the day on which that was
-- done or, until then, is due. One row per month and step.

{% set terms = [
    'provider_notice_day', 'provider_list_working_days', 'operator_data_days', 'primary_data_days', 'directions_day',
    'publication_days', 'invoice_day', 'objection_working_days', 'signing_working_days',
    'corrected_invoice_working_days', 'registry_working_days', 'notice_working_days', 'actual_price_working_days',
    'forecast_price_months', 'capacity_act_working_days', 'forecast_volumes_days', 'support_forecast_days',
] %}

with recursive months as (select * from {{ source('registry_ledger', 'month_events') }}),

days as (select * from {{ ref('int_registry__days') }}),

of_debts as (
    {{ debt_terms('months') }}
),

of_steps as (
    {{ parameters_by_day(ref('deadline_parameters'), '(select month as operating_date from months)', terms) }}
),

steps as (
    select
        months.*,
        steps.*,
        of_debts.due_date_moves,
        cast(case steps.parameter
            when 'payment_days' then of_debts.payment_days
            {% for name in terms %}
                when '{{ name }}' then of_steps.{{ name }}
            {% endfor %}
        end as integer) as term,
        case steps.follows
            when 'month_start' then months.month - 1
            when 'month_end' then last_day(months.month)
            when 'publication' then months.last_published_on
            -- §103: a month that is published again goes to its registry from that day.
            when 'objections' then if(months.is_republished, months.last_published_on, null)
            when 'registry' then months.closed_on
            when 'correction' then months.corrected_on
        end as known_start
    from months
    inner join {{ ref('deadline_steps') }} as steps on coalesce(steps.only_in_month = month(months.month), true)
    inner join of_debts on months.month = of_debts.month
    inner join of_steps on months.month = of_steps.operating_date
),

due as (
    select
        steps.month,
        steps.step,
        {{ end_of_term('steps', 'steps.known_start', 'days') }} as due_on,
        false as is_provisional
    from steps
    where steps.known_start is not null
    union all
    select
        steps.month,
        steps.step,
        {{ end_of_term('steps', 'due.due_on', 'days') }} as due_on,
        due.is_provisional or steps.follows != 'objections' as is_provisional
    from steps
    inner join due on steps.month = due.month and steps.follows = due.step
    where steps.known_start is null
)

select
    due.*,
    steps.paragraph,
    steps.actor,
    steps.position,
    case due.step
        when 'publication' then steps.first_published_on
        when 'registry' then steps.closed_on
    end as done_on,
    steps.is_own,
    steps.first_published_on is not null as is_published,
    steps.closed_on is not null as is_closed
from due
inner join steps using (month, step)
