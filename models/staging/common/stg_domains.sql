{{ config(materialized='table') }}

-- Which optional domains are settled: those with inputs, as `tengerim/domains.py` decides it. One row.
-- Ranked lists also need the whole market, and the single buyer and the capacity market the whole month too.

{% set inputs = {
    'bids': ['bid_obligations', 'ramp_rates', 'bid_changes', 'bid_volumes', 'russian_border_terms'],
    'single_buyer': [
        'single_buyer_months', 'single_buyer_hours', 'wholesale_purchases', 'wholesale_sales', 'cross_border_trades',
        'prepayments', 'support_forecast_months', 'support_forecast_plants', 'calculated_price_items',
    ],
    'capacity': [
        'capacity_contracts', 'capacity_terms', 'capacity_statements', 'control_period_loads', 'generating_units',
        'outages', 'operator_orders', 'capacity_violations', 'bilateral_deliveries', 'earlier_capacity_incomes',
        'heat_plants', 'heat_units', 'heat_curves',
    ],
} %}

with given as (
    select
        {% for domain, tables in inputs.items() %}
            {% for table in tables %}
                (exists (select 1 from {{ source(domain, table) }})){{ ' or' if not loop.last }}
            {% endfor %}
                as has_{{ domain }}_inputs,
        {% endfor %}
        exists(select 1 from {{ source('balancing', 'bids') }}) as has_bid_rows
)

select
    given.has_single_buyer_inputs,
    given.has_capacity_inputs,
    run.is_own,
    given.has_bid_rows or given.has_bids_inputs or given.has_capacity_inputs as has_bids,
    has_bids and not run.is_own as has_ranked_lists,
    not run.is_own and run.through_date is null as is_whole,
    given.has_single_buyer_inputs and is_whole as has_single_buyer,
    given.has_capacity_inputs and is_whole as has_capacity
from given
cross join {{ ref('stg_run') }} as run
