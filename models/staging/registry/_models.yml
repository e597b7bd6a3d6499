models:
  - name: stg_adjustments
    description: The adjustments in this month's folder, of whatever month. One row per adjustment.
  - name: stg_earlier_registries
    description: Registries formed outside this warehouse. One row per month, debtor and creditor.
  - name: stg_payments
    description: The payments in this month's folder. One row per payment.
