-- An optional table needs no row for an idle hour, so a cut export is settled as if nothing had happened. This finds
-- those that have rows on every day but for one run of days. One row per table, or per country of the borders.

with limits as (
    select
        {{ month_parameter(ref('balancing_parameters'), 'regular_table_days') }} as regular_days,
        {{ month_parameter(ref('balancing_parameters'), 'silent_table_days') }} as silent_days
),

days as (select distinct operating_date from {{ ref('int_hours') }}),

entries as (
    {% for table, kwh in [('agc_imbalances', 'imbalance_kwh'), ('border_deviations', 'deviation_kwh')] %}
        select
            '{{ table }}' as table_name,
            operating_date,
            {{ kwh }} as kwh
        from {{ ref('stg_' ~ table) }}
        union all by name
    {% endfor %}
    {% for table in ['bids', 'commands', 'russian_border_terms'] %}
        select
            '{{ table }}' as table_name,
            operating_date
        from {{ ref('stg_' ~ table) }}
        union all by name
    {% endfor %}
    {% for table in ['wholesale_purchases', 'wholesale_sales', 'cross_border_trades'] %}
        select
            '{{ table }}' as table_name,
            operating_date,
            volume_kwh as kwh
        from {{ ref('stg_' ~ table) }}
        where (select has_wholesale from {{ ref('stg_domains') }})
        union all by name
    {% endfor %}
    select
        'activations' as table_name,
        bids.operating_date,
        activations.volume_kwh as kwh
    from {{ ref('stg_activations') }} as activations
    inner join {{ ref('stg_bids') }} as bids using (bid_id)
    union all by name
    select
        'border_deviations' as table_name,
        country,
        operating_date,
        deviation_kwh as kwh
    from {{ ref('stg_border_deviations') }}
),

filled_days as (
    select
        table_name,
        coalesce(country, '') as country,
        operating_date,
        sum(abs(kwh)) as kwh
    from entries
    semi join days using (operating_date)
    group by all
),

tables as (
    select
        table_name,
        country,
        count(*) as filled_count,
        {{ round_to_kwh('sum(kwh)') }} // count(*) as daily_kwh
    from filled_days
    group by all
),

-- Frequency control is silent by right while none of its objects is in service.
controlled_days as (
    select distinct operating_date from {{ ref('int_balancing__object_days') }}
    semi join {{ ref('stg_agc_imbalances') }} using (object_id)
),

silences as (
    select
        tables.*,
        count(*) as silent_count,
        min(operating_date) as first_date,
        max(operating_date) as last_date
    from tables
    cross join days
    anti join filled_days using (table_name, country, operating_date)
    where
        table_name != 'agc_imbalances'
        or operating_date in (select controlled_days.operating_date from controlled_days)
    group by all
),

cut as (
    select
        silences.*,
        silences.last_date = run.last_date as is_at_the_end,
        if(silences.country = '', table_name, table_name || ' (' || silences.country || ')') as title
    from silences
    cross join limits
    cross join {{ ref('stg_run') }} as run
    where
        silences.filled_count >= limits.regular_days
        and silences.silent_count = silences.last_date - silences.first_date + 1
        and (
            silences.silent_count >= limits.silent_days
            -- These have rows on any ordinary day. The others hold events, and may well have a quiet one.
            or title in ('agc_imbalances', 'border_deviations', 'wholesale_purchases', 'wholesale_sales')
        )
    -- Where the whole table is cut, so is each country.
    qualify silences.country = '' or min(silences.country) over (partition by table_name) != ''
),

stopped as (
    select
        if(is_at_the_end, 'table_stops_early', 'table_lacks_days') as code,
        if(
            is_at_the_end,
            {{ worded(
                '{table} stops early: it has rows on every day to {day}, and no rows after it',
                table='title', day='first_date - 1'
            ) }},
            {{ worded(
                '{table} has no rows from {first} to {last}, and has rows on every other day',
                table='title', first='first_date', last='last_date'
            ) }}
        ) as message,
        table_name as about,
        first_date as operating_date,
        last_date,
        {{ worth('daily_kwh * silent_count') }} as tenge_at_stake
    from cut
)

{{ warnings(['stopped']) }}
