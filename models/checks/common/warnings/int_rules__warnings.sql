-- Every departure from the released rules, and changes that seem to be lost. One row per warning.

with parameters as (
    select
        *,
        greatest(valid_from, month) as first_date,
        least(valid_to, last_day(month)) as last_date
    from {{ ref('dim_rule_parameters') }}
),

changed as (
    select
        'rule_changed' as code,
        {{ worded(
            '{name} is {value} from {first} to {last}, where the release has {released} (source: {source})',
            name='parameter', value=plain_number('value'), first='first_date', last='last_date',
            released=plain_number('released_value'), source="coalesce(source, 'rule_changes')"
        ) }} as message,
        parameter as about,
        -- A change of the order is meant to move money. One of the project's own thresholds can switch a check off.
        starts_with(paragraph, 'the project''s own') and value != released_value as is_material
    from parameters
    where is_changed
),

-- The capacity market and the registry read their parameters on the month's first day, and invoices VAT on its last.
-- The others that are named here hold for a whole month too, as of its first day.
read_once as (
    select
        *,
        if(parameter = 'vat_rate', last_day(month), month) as read_on
    from parameters
    where
        is_changed and (
            domain in ('capacity', 'registry')
            or starts_with(parameter, 'gate_')
            or starts_with(parameter, 'suspect_')
            or starts_with(parameter, 'pattern_')
            or parameter in (
                'vat_rate', 'forecast_lag_months', 'most_unexplained_share', 'established_plant_years',
                'mean_output_years', 'agreement_share', 'gap_object_share', 'part_of_market_ratio', 'border_gap_share',
                'zone_doubt_least_kwh', 'object_doubt_least_kwh', 'monthly_gap_share', 'monthly_remainder_ratio',
                'regular_table_days', 'silent_table_days', 'sale_excess_share', 'centre_recovers_costs',
                'income_counts_money_held', 'conditional_for_whole_month', 'member_payment_days'
            )
        )
),

unread as (
    select
        'rule_change_not_read' as code,
        {{ worded(
            "the month's amounts take {name} as of {day}, which this change does not cover",
            name='parameter', day='read_on'
        ) }} as message,
        parameter as about
    from read_once
    where read_on not between first_date and last_date
),

kept as (
    select
        'rule_kept' as code,
        {{ worded(
            '{name} stays {value}, as the month was closed with, where the release now has {released} (§140)',
            name='parameter', value=plain_number('value'), released=plain_number('released_value')
        ) }} as message,
        parameter as about
    from parameters
    where not is_changed and value != released_value
),

lost as (
    select distinct
        'rule_change_dropped' as code,
        {{ worded(
            "the previous month's rule_changes set {name} to {value} in this month too, but this folder does not,"
            ' so it is {released}',
            name='previous.parameter', value=plain_number('previous.value'), released=plain_number('parameters.value')
        ) }} as message,
        previous.parameter as about
    from {{ source('common_ledger', 'previous_rule_changes') }} as previous
    inner join parameters
        on
            previous.parameter = parameters.parameter
            and previous.value != parameters.value
            and coalesce(previous.valid_from <= parameters.last_date, true)
            and coalesce(previous.valid_to >= parameters.first_date, true)
    where not parameters.is_changed
),

lost_ahead as (
    select
        'rule_change_dropped' as code,
        {{ worded(
            "the previous month's rule_changes set {name} to {value} from {day}, but this folder does not",
            name='previous.parameter', value=plain_number('previous.value'), day='previous.valid_from'
        ) }} as message,
        previous.parameter as about
    from {{ source('common_ledger', 'previous_rule_changes') }} as previous
    inner join {{ ref('stg_run') }} as run on previous.valid_from > last_day(run.month)
    anti join {{ ref('stg_rule_changes') }} as changes on previous.parameter = changes.parameter
)

{{ warnings(['changed', 'unread', 'kept', 'lost', 'lost_ahead']) }}
