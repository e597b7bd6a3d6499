models:
  - name: fct_published_tariffs
    description: >-
      The single buyer's tariffs of each hour side by side, as the input `published_tariffs` of an own month takes them.
      One row per hour. Tenge per kWh without VAT.
    config: {meta: {visible_to: all, backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, operating_date, hour]}}
      - key_not_null: {arguments: {columns: [month, operating_date, hour]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: operating_date, data_type: date, description: "The operating day."}
      - {name: hour, data_type: integer, description: "The hour, from 1 to 24."}
      - {name: base_price, data_type: "decimal(18,2)", description: "The actual base price."}
      - {name: support_tariff, data_type: "decimal(18,4)", description: "The actual support tariff."}
      - {name: green_tariff, data_type: "decimal(18,2)", description: "The actual green tariff."}
      - {name: investment_tariff, data_type: "decimal(18,2)", description: "The actual investment tariff."}
      - {name: intergovernmental_tariff, data_type: "decimal(18,2)", description: "The actual intergovernmental tariff."}
      - {name: forecast_support_tariff, data_type: "decimal(18,4)", description: "The forecast support tariff."}
      - {name: forecast_green_tariff, data_type: "decimal(18,2)", description: "The forecast green tariff."}
      - {name: hour_id, data_type: integer, description: "{{ doc('hour_id') }}"}
