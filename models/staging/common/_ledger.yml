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

      - name: replaced_subjects
        description: For a closed month, the subjects of its latest version. A correction may remove one.
        config: {meta: {from: marts.dim_subjects, replaced: true}}
        columns:
          - {name: subject_id, data_type: varchar}
          - {name: kind, data_type: varchar}
          - {name: production_sharing, data_type: boolean}

      - name: closed_rules
        description: For a closed month, the rule parameters that it was closed with (§140).
        columns:
          - {name: parameter, data_type: varchar}
          - {name: value, data_type: "decimal(9,4)"}
          - {name: valid_from, data_type: date}
          - {name: valid_to, data_type: date}
          - {name: paragraph, data_type: varchar}
          - {name: meaning, data_type: varchar}
          - {name: is_changed, data_type: boolean}
          - {name: source, data_type: varchar}

      - name: previous_rule_changes
        description: The previous month's `rule_changes`, to notice one that this month's folder has lost.
        config: {meta: {from: raw.rule_changes, months_back: [1, 1]}}
        columns:
          - {name: parameter, data_type: varchar}
          - {name: value, data_type: "decimal(9,4)"}
          - {name: valid_from, data_type: date}
          - {name: valid_to, data_type: date}
