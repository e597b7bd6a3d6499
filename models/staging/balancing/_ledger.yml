# What a month needs from published ones. `tengerim load` copies these columns into the draft, so a draft and the
# version made from it stand alone.
sources:
  - name: balancing_ledger
    schema: ledger
    tables:
      - name: previous_centre_month
        description: The previous month's closing amounts, which open this one.
        config: {meta: {from: marts.fct_centre_months, months_back: [1, 1]}}
        columns:
          - {name: carried_surplus, data_type: "decimal(18,2)"}
          - {name: next_psa_amount, data_type: "decimal(18,2)"}
