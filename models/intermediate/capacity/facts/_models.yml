models:
  - name: int_capacity__claw_back_months
    description: >-
      Order 152 appendix 2 item 10, C16: the earlier months whose income is to be returned. One row per producer and
      such month.
    data_tests: [{grain: {arguments: {columns: [subject_id, month]}}}]
  - name: int_capacity__conduct
    description: >-
      Order 152 §59 and appendix 2 items 3, 7, 9 and 10: orders failed and days in violation. One row per subject with a
      contract.
    data_tests: [{grain: {arguments: {columns: [subject_id]}}}]
  - name: int_capacity__contract_days
    description: >-
      Order 152 §43, §59: the parties to a contract say what kind it is. One row per contract, day in force and side.
    data_tests: [{grain: {arguments: {columns: [contract_id, operating_date, side]}}}]
  - name: int_capacity__hour_facts
    description: >-
      A producer's statement beside its plan, meters, bids and commands. One row per producer and hour under contract.
    data_tests: [{grain: {arguments: {columns: [subject_id, operating_date, hour]}}}]
  - name: int_capacity__parties
    description: >-
      Order 152 §43, §59, C2: a month's contract volumes, price and terms. One row per subject and side with a contract.
    data_tests: [{grain: {arguments: {columns: [subject_id, side]}}}]
  - name: int_capacity__peaks
    description: >-
      Order 152 §59, C19, C21: a consumer's peak, beside the volume in force and what its group's producers covered. One
      row per consumer and day under contract.
    data_tests: [{grain: {arguments: {columns: [subject_id, operating_date]}}}]
  - name: int_capacity__judged_hours
    description: >-
      Order 152 §40 and appendix 2 items 2, 5 and 8: the duties that each hour kept to. One row per producer and hour
      under contract.
    data_tests: [{grain: {arguments: {columns: [subject_id, operating_date, hour]}}}]
  - name: int_capacity__weighted_outages
    description: >-
      Order 152 appendix 2 item 4: outages with their weights. One row per outage that touches a day under contract.
    data_tests: [{grain: {arguments: {columns: [unit_id, kind, equipment, started_at], may_be_null: [equipment]}}}]
  - name: int_capacity__contract_sides
    description: Both sides of every contract. One row per contract, day in force and side.
    data_tests: [{grain: {arguments: {columns: [contract_id, operating_date, side]}}}]
  - name: int_capacity__all_parties
    description: Every party's volumes, price and terms, also of those that are not settled here. One row per subject and side.
    data_tests: [{grain: {arguments: {columns: [subject_id, side]}}}]
