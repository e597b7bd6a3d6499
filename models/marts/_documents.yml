# The documents of `tengerim export`, each with the marts that it selects from.
exposures:
  - name: statements
    label: "Hourly statements (appendix 9)"
    type: application
    owner: &owner {name: Tengerim}
    depends_on:
      - ref('dim_subjects')
      - ref('fct_adjustments')
      - ref('fct_corrections')
      - ref('fct_dues')
      - ref('fct_imbalances')
      - ref('fct_invoice_corrections')
      - ref('fct_invoices')
      - ref('fct_market_hours')
      - ref('fct_monthly_totals')
      - ref('fct_pool_members')
      - ref('fct_pool_shares')
      - ref('fct_registry_bridge')
      - ref('fct_settlement_lines')
      - ref('fct_statement_hours')
      - ref('fct_total_components')
      - ref('fct_zone_hours')

  - name: pool_members
    label: "Members' shares of their pools"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_member_charges')
      - ref('fct_pool_share_hours')
      - ref('fct_pool_shares')

  - name: invoices
    label: "Invoices"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_invoice_corrections')
      - ref('fct_invoices')

  - name: zones
    label: "Hourly results of each zone"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_bid_lines')
      - ref('fct_border_deviations')
      - ref('fct_market_hours')
      - ref('fct_zone_hours')

  - name: average_prices
    label: "Weighted average prices (§118)"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_zone_hours')

  - name: providers
    label: "Balance providers and their members (§118, §129)"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_pool_members')

  - name: market_hours
    label: "The market's hours, for participants' own months"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_market_hours')

  - name: ranked_lists
    label: "Ranked lists"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_anonymous_bid_lists')

  - name: bid_audit
    label: "Audit of bids"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_minimum_bid_volumes')
      - ref('fct_bid_price_limits')
      - ref('fct_ranked_bids')
      - ref('fct_skipped_bids')

  - name: renewables
    label: "Renewable plants' imbalances traded with the single buyer"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_renewable_lines')
      - ref('fct_renewable_totals')

  - name: wholesale_prices
    label: "The single buyer's prices"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_actual_tariffs')
      - ref('fct_calculated_prices')
      - ref('fct_forecast_tariffs')
      - ref('fct_single_buyer_hours')

  - name: support_tariff
    label: "Breakdown of the actual renewables support tariff by hour"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_annual_support_tariffs')
      - ref('fct_single_buyer_hours')
      - ref('fct_support_costs')

  - name: wholesale_payments
    label: "Payments for energy bought from the single buyer"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_prepayments')
      - ref('fct_wholesale_payments')

  - name: capacity_act
    label: "Capacity market act"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_capacity_coefficients')
      - ref('fct_capacity_consumers')
      - ref('fct_capacity_hours')
      - ref('fct_capacity_outages')
      - ref('fct_capacity_producers')

  - name: heat_and_power
    label: "Volumes of heat-and-power plants"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_heat_form')
      - ref('fct_heat_plants')
      - ref('fct_heat_producers')
      - ref('fct_heat_units')

  - name: actual_balance
    label: "Actual balance of electricity production and consumption"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_actual_balance')
      - ref('fct_actual_consumers')
      - ref('fct_actual_subtotals')
      - ref('fct_actual_supplies')
      - ref('fct_actual_trades')

  - name: registry
    label: "Offset registry"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_net_positions')
      - ref('fct_offset_registry')

  - name: notices
    label: "Notices to debtors (§152)"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_offset_registry')

  - name: reconciliation_acts
    label: "Reconciliation acts"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subjects')
      - ref('fct_party_debts')
      - ref('fct_party_payments')

  - name: delivery_notes
    label: "Delivery notes (§136)"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subject_details')
      - ref('dim_subjects')
      - ref('fct_invoices')

  - name: held_money
    label: "Money held under §104 without an agreement"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subject_details')
      - ref('dim_subjects')
      - ref('fct_dues')

  - name: payment_invoices
    label: "Creditors' payment invoices and notices (appendix 2 §23, §43)"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subject_details')
      - ref('dim_subjects')
      - ref('fct_offset_registry')

  - name: member_invoices
    label: "Invoices to members"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subject_details')
      - ref('dim_subjects')
      - ref('fct_member_charges')
      - ref('fct_member_invoices')
      - ref('fct_pool_share_hours')

  - name: member_invoice_list
    label: "The list of invoices to members, for an accounting system"
    type: application
    owner: *owner
    depends_on:
      - ref('dim_subject_details')
      - ref('dim_subjects')
      - ref('fct_member_invoices')

  - name: published_tariffs
    label: "The single buyer's tariffs, for participants' own months"
    type: application
    owner: *owner
    depends_on:
      - ref('fct_published_tariffs')
