models:
  - name: fct_russian_border_prices
    description: >-
      The terms behind each Russian border price that appendix 7 gave, where the input gave none. One row per zone
      and hour.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: zone, data_type: varchar, description: The base or temporary balancing zone.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: deviation_kwh, data_type: bigint, description: Positive where the zone took more than planned.}
      - {name: allowed_cost, data_type: "decimal(18,2)", description: The cost within the allowed range.}
      - {name: excess_cost, data_type: "decimal(18,2)", description: The cost beyond it.}
      - {name: allowed_volume, data_type: "decimal(18,3)", description: "The kWh within the allowed range, as given."}
      - {name: excess_volume, data_type: "decimal(18,3)", description: "The kWh beyond it, as given."}
      - {name: coefficient, data_type: "decimal(12,6)", description: Appendix 7's k.}
      - {name: price, data_type: "decimal(18,10)", description: Tenge/kWh to 10 decimals. The amount uses the exact quotient.}
