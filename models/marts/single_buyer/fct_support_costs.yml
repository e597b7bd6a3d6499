models:
  - name: fct_support_costs
    description: >-
      The support costs that are known by the month and spread evenly over its hours (order 118 §11). Tenge without
      VAT. One row per month.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: hours, data_type: integer, description: The hours in the month.}
      - name: rfc_kwh
        data_type: bigint
        description: Actual generation of the plants that have a contract with the settlement and financial centre.
      - {name: rfc_cost, data_type: "decimal(18,2)", description: That generation at the contract prices.}
      - {name: generated_kwh, data_type: bigint, description: Actual generation of all contracted plants.}
      - name: balancing_service_tariff
        data_type: decimal(9,4)
        description: The system operator's tariff for organising balancing, in tenge/kWh.
      - {name: balancing_service_cost, data_type: "decimal(18,2)", description: generated_kwh at that tariff.}
      - name: balancing_cost
        data_type: decimal(18,2)
        description: The single buyer's payable less receivable in fct_monthly_totals; in a closed month, as closed.
      - {name: sold_kwh, data_type: bigint, description: All sales to market subjects.}
      - name: trading_price
        data_type: decimal(9,4)
        description: The price of centralised purchase and sale in tenge/kWh; NULL where operating_costs were given.
      - name: yearly_difference
        data_type: decimal(18,2)
        description: Taken off the operating costs once a year; otherwise 0.
      - name: operating_costs
        data_type: decimal(18,2)
        description: The single buyer's own costs, as given or sold_kwh at trading_price less yearly_difference.
      - {name: reserve_fund, data_type: "decimal(18,2)", description: Paid into the reserve fund.}
      - name: monthly_cost
        data_type: decimal(18,2)
        description: The sum of rfc_cost, balancing_service_cost, balancing_cost, operating_costs and reserve_fund.
      - name: plant_trades_amount
        data_type: decimal(18,2)
        description: The sum of fct_renewable_lines, positive if the plants pay. It is no term of the tariff.
      - name: balancing_correction
        data_type: decimal(18,2)
        description: How far corrections have moved the single buyer's balancing total since the month was closed. It is no term of the tariff.
