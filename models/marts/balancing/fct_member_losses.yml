models:
  - name: fct_member_losses
    description: >-
      The members of each pool, ranked by the loss that they cause in it. A member that offsets the others has a
      negative one. One row per month, provider and subject in its pool, the provider too.
    config: {meta: {visible_to: [provider_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, provider_id, subject_id]}}
      - key_not_null: {arguments: {columns: [month, provider_id, subject_id]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: provider_id, data_type: "varchar", description: "The balance provider."}
      - {name: subject_id, data_type: "varchar", description: "The member."}
      - {name: caused_loss, data_type: "decimal(18,2)", description: "What its kWh cost at the pool's prices beyond the pool's own price."}
      - {name: place, data_type: "integer", description: "1 for the greatest loss."}
