# Where a draft stands in the ledger. `tengerim load` fills these.
sources:
  - name: common_ledger
    schema: ledger
    tables:
      - name: dependencies
        description: The earlier months that this one takes figures from. The version is empty for one that was not published.
        columns:
          - {name: month, data_type: date}
          - {name: tables, data_type: "varchar[]"}
          - {name: version, data_type: integer}
          - {name: manifest_sha256, data_type: varchar}

      - name: booking
        description: For a closed month, the version that this draft would become and the earliest month without a registry (§140).
        columns:
          - {name: version, data_type: integer}
          - {name: booked_month, data_type: date}

      - name: replaced_totals
        description: For a closed month, the totals of its latest version, against which a correction is measured.
        config: {meta: {from: marts.fct_monthly_totals, replaced: true}}
        columns:
          - {name: subject_id, data_type: varchar}
          - {name: payable, data_type: "decimal(18,2)"}
          - {name: receivable, data_type: "decimal(18,2)"}
