# Each is empty in an own month and in a month so far, which leave this domain out (see stg_domains).
models:
  - name: stg_calculated_price_items
    description: The terms of the twelve-month price. One row per period and named item.
  - name: stg_cross_border_trades
    description: The single buyer's imports and exports. One row per contract, direction and hour.
  - name: stg_prepayments
    description: The prepayments that buyers made. One row per payment.
  - name: stg_single_buyer_hours
    description: The single buyer's hourly figures. One row per hour.
  - name: stg_single_buyer_months
    description: The single buyer's figures for the month. One row.
  - name: stg_support_forecast_months
    description: The planned costs of the annual forecast. One row per month forecast.
  - name: stg_support_forecast_plants
    description: Plants' output for the annual forecast. One row per plant and month forecast.
  - name: stg_wholesale_purchases
    description: The single buyer's purchases. One row per producer, kind and hour.
  - name: stg_wholesale_sales
    description: The single buyer's sales. One row per buyer, class and hour.
  - name: stg_published_tariffs
    description: The single buyer's tariffs as an own month gives them. One row per hour.
