models:
  - name: int_registry__closing_warnings
    description: Those warnings, and the ones that only a closing can give. One row per warning.
  - name: int_registry__refusals
    description: Payments, earlier registries and adjustments that cannot be true. One row per fault.
  - name: int_registry__warnings
    description: Payments and adjustments that deserve a look. One row per warning.
  - name: int_registry__differing_days
    description: Days of which a folder and `tengerim pay` say different things. One row per debtor, creditor and two days.
    data_tests: [{grain: {arguments: {columns: [debtor_id, creditor_id, listed_on, entered_on]}}}]
  - name: int_registry__new_payments
    description: What `tengerim pay` makes of the payments that are new to it. One row per payment.
    data_tests: [{grain: {arguments: {columns: [source_row]}}}]
  - name: int_registry__new_payment_totals
    description: The doubts that show once the new payments are added. One row per doubt.
    data_tests: [{grain: {arguments: {columns: [code, source_row, message]}}}]
