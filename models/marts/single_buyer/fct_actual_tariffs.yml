models:
  - name: fct_actual_tariffs
    description: >-
      The actual values that the single buyer publishes (order 106 §126). One row per hour and tariff that has a value
      in it.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: tariff, data_type: varchar, description: "base, support, green, investment or intergovernmental."}
      - {name: price, data_type: "decimal(18,4)", description: Tenge/kWh without VAT.}
      - name: listed_cap_tariff
        data_type: decimal(18,2)
        description: The cap tariff that an intergovernmental tariff starts from; NULL for the others.
