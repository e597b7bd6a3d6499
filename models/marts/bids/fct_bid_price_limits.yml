models:
  - name: fct_bid_price_limits
    description: >-
      Both cap tariffs of §34, which hold for every zone. One row per hour; both are NULL where no subject has a cap
      tariff.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - name: up_price_limit
        data_type: decimal(18,2)
        description: "The cap on balancing energy in tenge/kWh: the highest cap tariff plus the premium."
      - name: down_price_limit
        data_type: decimal(18,2)
        description: "The cap on negative imbalances in tenge/kWh: the lowest cap tariff."
