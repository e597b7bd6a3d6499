models:
  - name: fct_likely_bills
    description: >-
      What an own month's bill is likely to be where some prices are estimated. One row per subject with such a price,
      and in the month so far for every subject. Amounts are payable less receivable, and no ground for payment.
    config: {meta: {visible_to: [subject_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, subject_id]}}
      - key_not_null: {arguments: {columns: [month, subject_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: subject_id, data_type: varchar, description: "The subject."}
      - {name: bound_amount, data_type: "decimal(18,2)", description: "The bill as settled, which is the best case in every regulated hour."}
      - {name: history_months, data_type: integer, description: "How many of the three months before it are published with real prices."}
      - {name: likely_amount, data_type: "decimal(18,2)", description: "The likely bill; empty with no such month."}
      - {name: low_amount, data_type: "decimal(18,2)", description: "The bill if the month is like the cheapest week of those."}
      - {name: high_amount, data_type: "decimal(18,2)", description: "The bill if it is like the dearest week."}
      - {name: month_end_amount, data_type: "decimal(18,2)", description: "The likely bill of the whole month, if the days to come are like those so far."}
