models:
  - name: fct_wholesale_sales
    description: >-
      The single buyer's sales to market subjects, at actual and at forecast prices (order 106 §37, §47, §48 and
      appendix 5). Tenge without VAT. One row per buyer, class and hour.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: subject_id, data_type: varchar, description: The buyer.}
      - name: buyer_class
        data_type: varchar
        description: standard, conditional, hybrid, miner, targeted_support, green, investment or intergovernmental.
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: volume_kwh, data_type: bigint, description: "The energy bought, the minimum volume included."}
      - {name: minimum_kwh, data_type: bigint, description: The part that is paid at the support tariff.}
      - {name: support_tariff, data_type: "decimal(18,4)", description: The hour's actual support tariff.}
      - {name: price, data_type: "decimal(18,2)", description: "The actual price of the rest, in tenge/kWh."}
      - {name: amount, data_type: "decimal(18,4)", description: "What the hour costs the buyer, unrounded."}
      - {name: requested_kwh, data_type: bigint, description: "The volume of the purchase request, which is prepaid."}
      - name: forecast_support_tariff
        data_type: decimal(18,4)
        description: The forecast for the minimum volume. NULL where no minimum volume is prepaid.
      - {name: forecast_price, data_type: "decimal(18,2)", description: "The forecast price of the rest, in tenge/kWh."}
      - {name: forecast_amount, data_type: "decimal(18,4)", description: "The request at forecast prices, unrounded."}
