# These follow the whole ledger, and no record stores them.
models:
  - name: fct_current_debts
    description: >-
      Every registry's debts after every payment that the ledger holds, as of the last payment or the end of the last
      closed month. One row per registry month, debtor and creditor.
    config: {meta: {visible_to: [debtor_id, creditor_id], follows_ledger: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, debtor_id, creditor_id]}}
      - key_not_null: {arguments: {columns: [month, debtor_id, creditor_id]}}
    columns:
      - {name: month, data_type: date, description: The first day of the month whose registry made the debt.}
      - &debtor {name: debtor_id, data_type: varchar, description: The party that owes.}
      - &creditor {name: creditor_id, data_type: varchar, description: The party that is owed.}
      - {name: as_of_date, data_type: date, description: The day up to which payments and penalties are counted.}
      - {name: due_date, data_type: date, description: The last day to pay (§147).}
      - {name: amount, data_type: "decimal(18,2)", description: "The registry's sum, in tenge without VAT."}
      - {name: paid, data_type: "decimal(18,2)", description: "All that was paid on the debt, also beyond it."}
      - {name: unpaid, data_type: "decimal(18,2)", description: "What is left to pay, without the penalty."}
      - {name: overpaid, data_type: "decimal(18,2)", description: What was paid beyond the debt.}
      - {name: last_paid_on, data_type: date, description: The day of the last payment on the debt; empty if there is none.}
      - {name: days_overdue, data_type: integer, description: Days from the due date to the last payment or the as-of date.}
      - {name: penalty, data_type: "decimal(18,2)", description: "The penalty of appendix 2 §47, paid or not."}
      - {name: penalty_paid, data_type: "decimal(18,2)", description: What was paid of the penalty.}
      - {name: balance, data_type: "decimal(18,2)", description: "What is unpaid of the debt and of its penalty, together."}
      - {name: penalty_daily_share, data_type: "decimal(9,4)", description: The share of the unpaid sum that each late day adds.}
      - {name: penalty_cap_share, data_type: "decimal(9,4)", description: "The greatest penalty, as a share of the debt."}
      - {name: is_member_invoice, data_type: boolean, description: "The debt is a provider's invoice to its member, and its amounts include VAT."}

  - name: fct_entered_payments
    description: >-
      The payments that `tengerim pay` entered. One row per payment. Leave out those with `reversed_at` before adding up.
    config: {meta: {visible_to: [debtor_id, creditor_id], follows_ledger: true}}
    data_tests:
      - unique_key: {arguments: {columns: [payment_id]}}
      - key_not_null: {arguments: {columns: [payment_id]}}
    columns:
      - {name: month, data_type: date, description: The first day of the month in which it was paid.}
      - {name: payment_id, data_type: varchar, description: "The ledger's entry and the row of its file, such as 12-3."}
      - *debtor
      - *creditor
      - {name: paid_on, data_type: date, description: The day of payment.}
      - {name: registry_month, data_type: date, description: The registry that it names; empty if it goes to the oldest debt.}
      - {name: is_penalty, data_type: boolean, description: It pays a penalty.}
      - {name: amount, data_type: "decimal(18,2)", description: "What counts, in tenge without VAT."}
      - {name: given_amount, data_type: "decimal(18,2)", description: "The file's sum, with any VAT."}
      - {name: reference, data_type: varchar, description: The number of the payment order.}
      - {name: purpose, data_type: varchar, description: What the payer wrote.}
      - {name: entered_at, data_type: timestamp, description: "When it was entered, in UTC."}
      - {name: reversed_at, data_type: timestamp, description: "When it was reversed, in UTC; else empty."}
      - {name: reversed_because, data_type: varchar, description: The reason given for reversing it.}

  - name: fct_objections
    description: Subjects' objections to published months (§103), with their answers. One row per objection.
    config: {meta: {visible_to: [subject_id], follows_ledger: true}}
    data_tests:
      - unique_key: {arguments: {columns: [objection_id]}}
      - key_not_null: {arguments: {columns: [objection_id]}}
    columns:
      - &month {name: month, data_type: date, description: "{{ doc('month') }}"}
      - {name: objection_id, data_type: integer, description: The number of its entry in the ledger.}
      - {name: subject_id, data_type: varchar, description: The subject that objects.}
      - {name: version, data_type: integer, description: The version that was the latest when it was recorded.}
      - {name: received_on, data_type: date, description: The day on which it came.}
      - {name: due_on, data_type: date, description: The last day for objections to that version.}
      - {name: is_late, data_type: boolean, description: It came after that day.}
      - {name: text, data_type: varchar, description: What the subject says.}
      - {name: file_name, data_type: varchar, description: The file that came with it.}
      - {name: state, data_type: varchar, description: "open, rejected or answered (by a new version)."}
      - {name: answered_by_version, data_type: integer, description: The version that answers it.}
      - {name: answer, data_type: varchar, description: "Why it was rejected."}
      - {name: answered_at, data_type: timestamp, description: "When it was rejected or answered, in UTC."}

  - name: fct_deadlines
    description: The deadlines of each published month. One row per month and step.
    config: {meta: {visible_to: all, follows_ledger: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, step]}}
      - key_not_null: {arguments: {columns: [month, step]}}
    columns:
      - *month
      - {name: step, data_type: varchar, description: "What is due, such as publication, objections, registry or payment."}
      - {name: paragraph, data_type: varchar, description: The order and paragraph that set the term.}
      - {name: actor, data_type: varchar, description: "Who acts: subject, system_operator, settlement_centre or single_buyer."}
      - {name: due_on, data_type: date, description: The last day.}
      - {name: is_provisional, data_type: boolean, description: "It is counted from another step's last day, since that step's own day is not known."}
      - {name: is_done, data_type: boolean, description: The ledger shows it done; empty for a step that the ledger does not see.}
      - {name: done_on, data_type: date, description: "The day on which it was done, in Astana time, where the ledger knows it."}
      - {name: position, data_type: integer, description: The step's place among those of one day.}
