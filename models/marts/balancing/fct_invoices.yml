models:
  - name: fct_invoices
    description: >-
      The one-line invoices of §136. One row per subject and issuer.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: subject_id, data_type: varchar, description: The subject.}
      - name: issued_by
        data_type: varchar
        description: centre for what the subject pays; subject for what it receives.
      - {name: volume_kwh, data_type: bigint, description: The energy invoiced.}
      - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT.}
      - {name: vat_rate, data_type: "decimal(9,4)", description: The rate on the month's last day.}
      - {name: vat, data_type: "decimal(18,2)", description: VAT in tenge.}
      - {name: amount_with_vat, data_type: "decimal(18,2)", description: Tenge with VAT.}
