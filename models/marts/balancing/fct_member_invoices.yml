models:
  - name: fct_member_invoices
    description: >-
      A provider's invoice to each member of its pools, by the method of its contract. One row per provider and member.
      A positive amount is paid by the member.
    config: {meta: {visible_to: [subject_id, provider_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, provider_id, subject_id]}}
      - key_not_null: {arguments: {columns: [month, provider_id, subject_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: provider_id, data_type: varchar, description: "The balance provider."}
      - {name: subject_id, data_type: varchar, description: "The member."}
      - {name: number, data_type: varchar, description: "The month and the member and, for a correcting invoice, the version."}
      - {name: method, data_type: varchar, description: "pool_price, shared_saving or fixed_tariff; several where its contracts differ."}
      - {name: energy_amount, data_type: "decimal(18,2)", description: "What its imbalances come to."}
      - {name: fee, data_type: "decimal(18,2)", description: "The provider's fee."}
      - {name: amount, data_type: "decimal(18,2)", description: "The two together, without VAT."}
      - {name: vat_rate, data_type: "decimal(9,4)", description: "The rate of VAT on the month's last day."}
      - {name: vat, data_type: "decimal(18,2)", description: "VAT on the amount."}
      - {name: amount_with_vat, data_type: "decimal(18,2)", description: "What is paid."}
      - {name: due_date, data_type: date, description: "The last day to pay."}
      - {name: penalty_daily_share, data_type: "decimal(9,4)", description: "The contract's penalty for each late day; empty if none."}
      - {name: is_estimated, data_type: boolean, description: "It rests on an estimated price."}
      - {name: earlier_version, data_type: integer, description: "The last version that invoiced otherwise; empty for a first invoice."}
      - {name: earlier_amount, data_type: "decimal(18,2)", description: "That version's amount."}
      - {name: amount_difference, data_type: "decimal(18,2)", description: "The amount less the earlier one."}
      - {name: vat_difference, data_type: "decimal(18,2)", description: "The same for VAT."}
      - {name: amount_with_vat_difference, data_type: "decimal(18,2)", description: "What the correcting invoice adds."}
