# A debt can stay unpaid for any time, so every table reaches back to the first published month.
# Those that the checks of `settle` read are `in_versions`; a closing stores them all.
anchors:
  - &month {name: month, data_type: date}
  - &source_month {name: source_month, data_type: date, description: The published month that the row was copied from.}
  - &subject {name: subject_id, data_type: varchar}
  - &debtor {name: debtor_id, data_type: varchar}
  - &creditor {name: creditor_id, data_type: varchar}
  - &amount {name: amount, data_type: "decimal(18,2)"}
  - &payable {name: payable, data_type: "decimal(18,2)"}
  - &receivable {name: receivable, data_type: "decimal(18,2)"}
  - &subject_columns [*month, *subject, {name: kind, data_type: varchar}, {name: production_sharing, data_type: boolean}]

sources:
  - name: registry_ledger
    schema: ledger
    tables:
      - name: closed_registries
        description: The pairs of every registry formed in this warehouse.
        config: {meta: {from: marts.fct_offset_registry, months_back: [1, null], in_versions: true}}
        columns: [*month, *debtor, *creditor, *amount]

      - name: recorded_registries
        description: The `earlier_registries` of earlier months' folders.
        config: {meta: {from: raw.earlier_registries, months_back: [1, null], remembered: true, in_versions: true}}
        columns: [*source_month, *month, *debtor, *creditor, *amount]

      - name: recorded_payments
        description: The `payments` of earlier months' folders.
        config: {meta: {from: raw.payments, months_back: [1, null], remembered: true, in_versions: true}}
        columns: [*source_month, *month, *debtor, *creditor, {name: paid_on, data_type: date}, *amount]

      - name: published_adjustments
        description: The adjustments of earlier months.
        config: {meta: {from: marts.fct_adjustments, months_back: [1, null], in_versions: true}}
        columns: [*month, *subject, *amount]

      - name: published_corrections
        description: The corrections of earlier months, each with the month that it is booked into (§140).
        config: {meta: {from: marts.fct_corrections, months_back: [1, null]}}
        columns: [*subject, *amount, {name: booked_month, data_type: date}]

      - name: closed_positions
        description: The nets of every registry formed in this warehouse.
        config: {meta: {from: marts.fct_net_positions, months_back: [1, null]}}
        columns:
          - *month
          - *subject
          - *payable
          - *receivable
          - {name: withheld, data_type: "decimal(18,2)"}
          - {name: restored_correction, data_type: "decimal(18,2)"}

      - name: subjects_as_closed
        description: The subjects of the versions that those registries were formed from.
        config: {meta: {from: marts.dim_subjects, months_back: [1, null], of_closed: as_closed}}
        columns: *subject_columns

      - name: latest_subjects
        description: The subjects of each closed month's latest version.
        config: {meta: {from: marts.dim_subjects, months_back: [1, null], of_closed: latest}}
        columns: *subject_columns

      - name: latest_totals
        description: The totals of each closed month's latest version.
        config: {meta: {from: marts.fct_monthly_totals, months_back: [1, null], of_closed: latest}}
        columns: [*month, *subject, *payable, *receivable]

      - name: closed_debt_terms
        description: The parameters that each earlier registry was formed with. Its debts keep their due date and penalty.
        config: {meta: {from: marts.dim_rule_parameters, months_back: [1, null], of_closed: as_closed}}
        columns:
          - *month
          - {name: domain, data_type: varchar}
          - {name: parameter, data_type: varchar}
          - {name: value, data_type: "decimal(9,4)"}
          - {name: valid_from, data_type: date}
          - {name: valid_to, data_type: date}
