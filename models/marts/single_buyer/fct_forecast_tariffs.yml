models:
  - name: fct_forecast_tariffs
    description: >-
      The forecasts that this month's actual values give for the month after next (order 106 appendix 5, order 118
      §9). One row per hour of that month and tariff.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: forecast_month, data_type: date, description: The first day of the month forecast.}
      - {name: operating_date, data_type: date, description: The day forecast.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: tariff, data_type: varchar, description: "base, support, green, investment or intergovernmental."}
      - {name: price, data_type: "decimal(18,4)", description: Tenge/kWh without VAT.}
      - {name: actual_date, data_type: date, description: The day whose actual value this is.}
