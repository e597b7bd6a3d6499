sources:
  - name: single_buyer_ledger
    schema: ledger
    tables:
      - name: earlier_tariffs
        description: The actual tariffs of two months earlier, which are this month's forecasts (order 106 appendix 5).
        config: {meta: {from: marts.fct_actual_tariffs, months_back: [2, 2]}}
        columns:
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: tariff, data_type: varchar}
          - {name: price, data_type: "decimal(18,4)"}

      - name: earlier_sales
        description: Who bought in which class two months earlier, and so is past the first months of appendix 5 §4-1 and §4-2.
        config: {meta: {from: marts.fct_wholesale_sales, months_back: [2, 2]}}
        columns:
          - {name: subject_id, data_type: varchar}
          - {name: buyer_class, data_type: varchar}
          - {name: operating_date, data_type: date}

      - name: closed_single_buyer_hours
        description: What the tariffs took from the schedules when this month was closed. Empty while it is open.
        config: {meta: {from: marts.fct_single_buyer_hours, closed: true}}
        columns:
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: contract_kwh, data_type: bigint}
          - {name: contract_cost, data_type: "decimal(18,2)"}
          - {name: market_consumption_kwh, data_type: bigint}
          - {name: conditional_consumption_kwh, data_type: bigint}

      - name: closed_support_costs
        description: What the tariffs took from the readings and the settlement when this month was closed.
        config: {meta: {from: marts.fct_support_costs, closed: true}}
        columns:
          - {name: rfc_kwh, data_type: bigint}
          - {name: rfc_cost, data_type: "decimal(18,2)"}
          - {name: generated_kwh, data_type: bigint}
          - {name: balancing_cost, data_type: "decimal(18,2)"}
