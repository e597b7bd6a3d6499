models:
  - name: fct_market_hours
    description: >-
      The terms through which the market reaches a participant's lines (§76, §118), in the form of the input
      market_hours. One row per zone and hour.
    config: {meta: {visible_to: all, backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [zone, hour_id]}}
      - key_not_null: {arguments: {columns: [zone, hour_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: operating_date, data_type: date, description: '{{ doc("operating_date") }}'}
      - {name: hour, data_type: integer, description: '{{ doc("hour") }}'}
      - {name: direction, data_type: varchar, description: "up, down or none (§29-31)."}
      - name: cost_share_price
        data_type: decimal(18,2)
        description: >-
          T / V of §92 or §96, rounded to tiyn. NULL without regulation, where V is 0, and where an own month was not
          given it.
      - name: equilibrium_coefficient
        data_type: decimal(24,12)
        description: §98's e. NULL in up and down hours, and where an own month was not given it.
      - name: highest_cap_tariff
        data_type: decimal(18,2)
        description: The highest cap tariff of any subject (§34); NULL where none is known.
      - {name: hour_id, data_type: integer, description: '{{ doc("hour_id") }}'}
      - {name: lowest_cap_tariff, data_type: "decimal(18,2)", description: The lowest cap tariff of any subject (§34); NULL where none is known.}
