models:
  - name: fct_renewable_purchases
    description: >-
      What the single buyer owes each renewable or waste plant for its energy. One row per plant, counterparty and
      contract price.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: object_id, data_type: varchar, description: The plant.}
      - {name: subject_id, data_type: varchar, description: Its owner.}
      - {name: counterparty, data_type: varchar, description: single_buyer or rfc.}
      - {name: price, data_type: "decimal(18,2)", description: Tenge/kWh without VAT.}
      - {name: scheduled_kwh, data_type: bigint, description: "Scheduled generation, rounded hour by hour."}
      - {name: generated_kwh, data_type: bigint, description: "Actual generation, rounded once."}
      - name: amount
        data_type: decimal(18,2)
        description: Tenge without VAT, for scheduled_kwh under a single_buyer contract and generated_kwh under an rfc one.
