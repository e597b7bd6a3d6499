{# Whether any input that calls for an optional domain has rows. `make generated` writes this from core/domains.py. #}
{% macro has_inputs_for(domain) -%}
    {%- set inputs = {
        'bids': [
            ('balancing', 'bids'),
            ('bids', 'bid_obligations'),
            ('bids', 'ramp_rates'),
            ('bids', 'bid_changes'),
            ('bids', 'bid_volumes'),
            ('bids', 'russian_border_terms'),
            ('capacity', 'capacity_contracts'),
            ('capacity', 'capacity_terms'),
            ('capacity', 'capacity_statements'),
            ('capacity', 'control_period_loads'),
            ('capacity', 'generating_units'),
            ('capacity', 'outages'),
            ('capacity', 'operator_orders'),
            ('capacity', 'capacity_violations'),
            ('capacity', 'bilateral_deliveries'),
            ('capacity', 'earlier_capacity_incomes'),
            ('capacity', 'heat_plants'),
            ('capacity', 'heat_units'),
            ('capacity', 'heat_curves'),
        ],
        'renewables': [
            ('balancing', 'renewable_contracts'),
            ('single_buyer', 'single_buyer_months'),
            ('single_buyer', 'single_buyer_hours'),
            ('single_buyer', 'published_tariffs'),
            ('single_buyer', 'wholesale_purchases'),
            ('single_buyer', 'wholesale_sales'),
            ('single_buyer', 'cross_border_trades'),
            ('single_buyer', 'prepayments'),
            ('single_buyer', 'support_forecast_months'),
            ('single_buyer', 'support_forecast_plants'),
            ('single_buyer', 'calculated_price_items'),
        ],
        'single_buyer': [
            ('single_buyer', 'single_buyer_months'),
            ('single_buyer', 'single_buyer_hours'),
            ('single_buyer', 'published_tariffs'),
            ('single_buyer', 'wholesale_purchases'),
            ('single_buyer', 'wholesale_sales'),
            ('single_buyer', 'cross_border_trades'),
            ('single_buyer', 'prepayments'),
            ('single_buyer', 'support_forecast_months'),
            ('single_buyer', 'support_forecast_plants'),
            ('single_buyer', 'calculated_price_items'),
        ],
        'capacity': [
            ('capacity', 'capacity_contracts'),
            ('capacity', 'capacity_terms'),
            ('capacity', 'capacity_statements'),
            ('capacity', 'control_period_loads'),
            ('capacity', 'generating_units'),
            ('capacity', 'outages'),
            ('capacity', 'operator_orders'),
            ('capacity', 'capacity_violations'),
            ('capacity', 'bilateral_deliveries'),
            ('capacity', 'earlier_capacity_incomes'),
            ('capacity', 'heat_plants'),
            ('capacity', 'heat_units'),
            ('capacity', 'heat_curves'),
        ],
    } -%}
    (
    {%- for owner, table in inputs[domain] %}
        exists (select 1 from {{ source(owner, table) }}){{ ' or' if not loop.last }}
    {%- endfor %}
    )
{%- endmacro %}
