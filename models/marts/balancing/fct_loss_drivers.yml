models:
  - name: fct_loss_drivers
    description: >-
      The loss that each subject caused and the energy behind it, which reporting.loss_changes compares from month to
      month. One row per month and subject with an object.
    config: {meta: {visible_to: [subject_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, subject_id]}}
      - key_not_null: {arguments: {columns: [month, subject_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: subject_id, data_type: "varchar", description: "The subject."}
      - {name: energy_kwh, data_type: "bigint", description: "Its generation and consumption."}
      - {name: error_kwh, data_type: "bigint", description: "The sizes of its imbalances, without those that were asked for."}
      - {name: adverse_kwh, data_type: "bigint", description: "Those that bore a loss."}
      - {name: caused_loss, data_type: "decimal(18,2)", description: "As in fct_imbalance_costs."}
      - {name: loss_per_energy_kwh, data_type: "decimal(22,10)", description: "The loss over energy_kwh; empty where that is 0."}
      - {name: loss_per_error_kwh, data_type: "decimal(22,10)", description: "The loss over error_kwh; empty where that is 0."}
      - {name: loss_per_adverse_kwh, data_type: "decimal(22,10)", description: "The loss over adverse_kwh; empty where that is 0."}
