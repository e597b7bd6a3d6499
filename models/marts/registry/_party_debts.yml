models:
  - name: fct_party_debts
    description: >-
      The debts of this and every earlier registry, with what was paid and the penalty, as they stood when the month was
      closed. One row per closed month, registry month, debtor and creditor. Filter on one month before adding up.
    config: {meta: {visible_to: [debtor_id, creditor_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, registry_month, debtor_id, creditor_id]}}
      - key_not_null: {arguments: {columns: [month, registry_month, debtor_id, creditor_id]}}
    columns:
      - &month {name: month, data_type: date, description: "{{ doc('month') }}"}
      - {name: as_of_date, data_type: date, description: The day up to which payments and penalties are counted.}
      - &registry {name: registry_month, data_type: date, description: The month whose registry made the debt.}
      - &debtor {name: debtor_id, data_type: varchar, description: The party that owes.}
      - &creditor {name: creditor_id, data_type: varchar, description: The party that is owed.}
      - {name: amount, data_type: "decimal(18,2)", description: "The registry's sum, in tenge without VAT."}
      - {name: due_date, data_type: date, description: The last day to pay (§147).}
      - {name: paid, data_type: "decimal(18,2)", description: "All that was paid, also beyond the debt."}
      - {name: unpaid, data_type: "decimal(18,2)", description: The amount less what was paid; negative if overpaid.}
      - {name: days_overdue, data_type: integer, description: Days from the due date to the last payment or the as-of date.}
      - {name: penalty, data_type: "decimal(18,2)", description: The penalty of appendix 2 §47.}
      - {name: balance, data_type: "decimal(18,2)", description: "What is unpaid of the debt and of its penalty, together."}
      - {name: penalty_paid, data_type: "decimal(18,2)", description: What was paid of the penalty., config: {meta: {backfill: 0}}}

  - name: fct_party_payments
    description: >-
      The payments against earlier registries that were known when the month was closed. One row per closed month,
      registry month, debtor, creditor and day. Filter on one month before adding up.
    config: {meta: {visible_to: [debtor_id, creditor_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, registry_month, debtor_id, creditor_id, paid_on]}}
      - key_not_null: {arguments: {columns: [month, registry_month, debtor_id, creditor_id, paid_on]}}
    columns:
      - *month
      - *registry
      - *debtor
      - *creditor
      - {name: paid_on, data_type: date, description: The day of payment.}
      - {name: amount, data_type: "decimal(18,2)", description: "That day's payments, in tenge without VAT."}
