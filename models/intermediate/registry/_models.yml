models:
  - name: int_registry__earlier_pairs
    description: The registries of earlier months, formed here or given (§145). One row per month, debtor and creditor.
    data_tests: [{grain: {arguments: {columns: [month, debtor_id, creditor_id]}}}]
  - name: int_registry__payments
    description: Payments against earlier registries, each counted once (§144). One row per month, debtor, creditor and day.
    data_tests: [{grain: {arguments: {columns: [month, debtor_id, creditor_id, paid_on]}}}]
  - name: int_registry__recent_pairs
    description: The pairs that are not to be formed again this month (§146 3). One row per pair and way round.
    data_tests: [{grain: {arguments: {columns: [debtor_id, creditor_id]}}}]
  - name: int_registry__lost_corrections
    description: Corrections that a registry of storage format 1 lost in withholding. One row per subject.
    data_tests: [{grain: {arguments: {columns: [subject_id]}}}]
  - name: int_registry__pairs
    description: The pairs that clear every net (§146). One row per debtor and creditor, in whole tiyn.
    data_tests: [{grain: {arguments: {columns: [debtor_id, creditor_id]}}}]
  - name: int_registry__listed_payments
    description: The payments that months' folders list (§144). One row per month, debtor, creditor and day.
    data_tests: [{grain: {arguments: {columns: [month, debtor_id, creditor_id, paid_on]}}}]
  - name: int_registry__entered_payments
    description: The standing payments of `tengerim pay`. One row per month, debtor, creditor, day and kind.
    data_tests: [{grain: {arguments: {columns: [month, debtor_id, creditor_id, paid_on, is_penalty], may_be_null: [month]}}}]
  - name: int_registry__penalty_payments
    description: What was paid of penalties (appendix 2 §47). One row per month, debtor, creditor and day.
    data_tests: [{grain: {arguments: {columns: [month, debtor_id, creditor_id, paid_on]}}}]
  - name: int_registry__as_of
    description: The day at which debts stand. One row.
    data_tests: [{grain: {arguments: {columns: []}}}]
  - name: int_registry__days
    description: Which days are working days. One row per day.
    data_tests: [{grain: {arguments: {columns: [date]}}}]
  - name: int_registry__deadlines
    description: When each step of a month is due. One row per month and step.
    config: {meta: {follows_ledger: true}}
    data_tests: [{grain: {arguments: {columns: [month, step]}}}]
  - name: int_registry__excesses
    description: What was paid beyond or ahead of debts. One row per debtor, creditor and kind.
    config: {meta: {follows_ledger: true}}
    data_tests: [{grain: {arguments: {columns: [debtor_id, creditor_id, is_penalty]}}}]
