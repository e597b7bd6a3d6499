# A debt can stay unpaid for any time, so every table reaches back to the first published month.
anchors:
  - &month {name: month, data_type: date}
  - &source_month {name: source_month, data_type: date, description: The published month that the row was copied from.}
  - &debtor {name: debtor_id, data_type: varchar}
  - &creditor {name: creditor_id, data_type: varchar}
  - &amount {name: amount, data_type: "decimal(18,2)"}

sources:
  - name: registry_ledger
    schema: ledger
    tables:
      - name: closed_registries
        description: The pairs of every registry formed in this warehouse.
        config: {meta: {from: marts.fct_offset_registry, months_back: [1, null]}}
        columns: [*month, *debtor, *creditor, *amount]

      - name: recorded_registries
        description: The `earlier_registries` of earlier months' folders.
        config: {meta: {from: raw.earlier_registries, months_back: [1, null]}}
        columns: [*source_month, *month, *debtor, *creditor, *amount]

      - name: recorded_payments
        description: The `payments` of earlier months' folders.
        config: {meta: {from: raw.payments, months_back: [1, null]}}
        columns: [*source_month, *month, *debtor, *creditor, {name: paid_on, data_type: date}, *amount]

      - name: published_corrections
        description: The corrections of earlier months, each with the month that it is booked into (§140).
        config: {meta: {from: marts.fct_corrections, months_back: [1, null]}}
        columns:
          - {name: subject_id, data_type: varchar}
          - *amount
          - {name: booked_month, data_type: date}
