models:
  - name: fct_wholesale_purchases
    description: >-
      The single buyer's purchases from producers (order 106 appendix 8 §2). One row per producer, kind and hour.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: subject_id, data_type: varchar, description: The producer.}
      - {name: kind, data_type: varchar, description: "long_term, heat_and_power or auction."}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: volume_kwh, data_type: bigint, description: The energy bought.}
      - name: price
        data_type: decimal(18,2)
        description: The cap tariff or the auction price, in tenge/kWh without VAT.
      - {name: hourly_rate, data_type: "decimal(9,4)", description: The factor of §114 or §115.}
      - name: amount
        data_type: decimal(24,6)
        description: Volume times price times rate, in tenge without VAT, unrounded.
