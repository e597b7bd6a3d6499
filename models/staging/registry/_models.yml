models:
  - name: stg_earlier_registries
    description: Registries formed outside this warehouse. One row per month, debtor and creditor.
  - name: stg_payments
    description: The payments in this month's folder. One row per payment.
  - name: stg_moved_days
    description: The days that the government has moved. One row per day.
