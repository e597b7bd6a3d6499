models:
  - name: dim_subject_details
    description: Each subject's address, bank details and signatory, where `subjects` gives them. One row per subject and month.
    config: {meta: {visible_to: [subject_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, subject_id]}}
      - key_not_null: {arguments: {columns: [month, subject_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: subject_id, data_type: varchar, description: '{{ doc("subject_id") }}'}
      - {name: address, data_type: varchar, description: "Its legal address."}
      - {name: iban, data_type: varchar, description: "Its bank account, for payment invoices and claims."}
      - {name: bank, data_type: varchar, description: "The bank's name."}
      - {name: bic, data_type: varchar, description: "The bank's code."}
      - {name: kbe, data_type: varchar, description: "The beneficiary's code (КБе)."}
      - {name: signatory, data_type: varchar, description: "Who signs its documents, with the post."}
      - {name: transfer_agreement, data_type: varchar, description: "The number and date of its agreement to give up what §104 withholds."}
