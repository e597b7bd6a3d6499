models:
  - name: fct_cross_border_trades
    description: >-
      The single buyer's imports and exports (order 106 appendix 8 §2.1 and §3). One row per contract, direction and
      hour.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: contract_id, data_type: varchar, description: The contract.}
      - {name: direction, data_type: varchar, description: import or export.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: volume_kwh, data_type: bigint, description: The energy traded.}
      - {name: price, data_type: "decimal(18,6)", description: Tenge/kWh without VAT; rounded to tiyn for an export.}
      - name: dispatch_tariff
        data_type: decimal(9,4)
        description: Tenge/kWh added to an import's price; 0 for an export.
      - {name: amount, data_type: "decimal(24,6)", description: "Tenge without VAT, unrounded."}
