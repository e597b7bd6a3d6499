models:
  - name: fct_wholesale_payments
    description: >-
      What a buyer owes for the month at actual prices (order 106 §48), against its prepayments. One row per buyer.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: subject_id, data_type: varchar, description: The buyer.}
      - {name: volume_kwh, data_type: bigint, description: The energy bought.}
      - {name: minimum_kwh, data_type: bigint, description: The part paid at the support tariff.}
      - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT.}
      - {name: vat_rate, data_type: "decimal(9,4)", description: The rate on the month's last day.}
      - {name: vat, data_type: "decimal(18,2)", description: amount_with_vat less amount.}
      - {name: amount_with_vat, data_type: "decimal(18,2)", description: The payment of §48 in tenge.}
      - {name: prepaid, data_type: "decimal(18,2)", description: The month's prepayments with VAT.}
      - name: balance
        data_type: decimal(18,2)
        description: amount_with_vat less prepaid. Positive is still to be paid by the buyer.
