# k10 claws back income of any earlier month, so every table reaches back to the first published one.
anchors:
  - &month {name: month, data_type: date}
  - &source_month {name: source_month, data_type: date, description: The published month that the row was copied from.}
  - &subject {name: subject_id, data_type: varchar}
  - &amount {name: amount, data_type: "decimal(18,2)"}
  - &clawed_back {name: clawed_back_amount, data_type: "decimal(18,2)"}

sources:
  - name: capacity_ledger
    schema: ledger
    tables:
      - name: published_capacity_incomes
        description: What each producer received in each published month, and what k10's f withheld from it.
        config: {meta: {from: marts.fct_capacity_producers, months_back: [1, null]}}
        columns: [*month, *subject, *amount, *clawed_back]

      - name: recorded_capacity_incomes
        description: The `earlier_capacity_incomes` of earlier months' folders.
        config: {meta: {from: raw.earlier_capacity_incomes, months_back: [1, null]}}
        columns: [*source_month, *month, *subject, *amount, *clawed_back]

      - name: recorded_capacity_violations
        description: The `capacity_violations` of earlier months' folders.
        config: {meta: {from: raw.capacity_violations, months_back: [1, null]}}
        columns:
          - *source_month
          - *subject
          - {name: kind, data_type: varchar}
          - {name: valid_from, data_type: date}
          - {name: valid_to, data_type: date}
          - {name: found_on, data_type: date}
          - {name: withdrawn, data_type: boolean}
