models:
  - name: int_balancing__activations
    description: The stages of activations, with those that are deemed confirmed. One row per bid and minute.
    data_tests: [{grain: {arguments: {columns: [bid_id, minute]}}}]
  - name: int_balancing__activated_bids
    description: Bids with confirmed stages that no emergency command annulled (§27, §31). One row per activated bid.
    data_tests: [{grain: {arguments: {columns: [bid_id]}}}]
  - name: int_balancing__base_prices
    description: The single buyer's forecast base price, as given or from an earlier month. One row per hour.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_balancing__cap_limits
    description: >-
      The highest and lowest cap tariffs, which limit bid prices (§34). One row per hour in which one is known.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_balancing__commands
    description: >-
      Emergency and dispatch commands on the accounts that they bind. One row per subject, zone, account and hour.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour]}}}]
  - name: int_balancing__contract_days
    description: Each transfer of responsibility, with what its parties are. One row per member, zone and day.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, operating_date]}}}]
  - name: int_balancing__day_totals
    description: The energy and the hours present in the schedules and readings. One row per input, object and day.
    data_tests: [{grain: {arguments: {columns: [input, object_id, operating_date]}}}]
  - name: int_balancing__directions
    description: Whether the hour was up, down or without regulation (§29-31). One row per zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__estimated_readings
    description: Gaps in the readings, filled from a monthly reading (§80). One row per object and missing hour.
    data_tests: [{grain: {arguments: {columns: [object_id, operating_date, hour]}}}]
  - name: int_balancing__held_zone_hours
    description: The hours that have to be settled. One row per zone and hour that holds an object.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__imbalances
    description: Plan less fact, rounded as §78 says. One row per subject, zone, account and hour.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour]}}}]
  - name: int_balancing__market_hours
    description: The published direction and terms of an own month. One row per zone and hour that holds an object.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__missing_hours
    description: Hours in service without a schedule or a reading. One row per input, object and hour.
    data_tests: [{grain: {arguments: {columns: [input, object_id, operating_date, hour]}}}]
  - name: int_balancing__object_days
    description: >-
      An object's base zone, marked account, contract and water release. One row per object and day in service.
    data_tests: [{grain: {arguments: {columns: [object_id, operating_date]}}}]
  - name: int_balancing__object_hours
    description: Each object's zone, account, plan and fact (§77-80). One row per object and hour in service.
    data_tests: [{grain: {arguments: {columns: [object_id, operating_date, hour]}}}]
  - name: int_balancing__pool_hours
    description: Live members of a pool, and their providers (§123, §130). One row per subject, base zone and hour.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, operating_date, hour]}}}]
  - name: int_balancing__published_tariffs
    description: The investment and intergovernmental tariffs of an earlier month. One row per hour and kind.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour, kind]}}}]
  - name: int_balancing__tariff_hours
    description: The tariffs in force, as given or published. One row per subject and hour in which it has any.
    data_tests: [{grain: {arguments: {columns: [subject_id, operating_date, hour]}}}]
  - name: int_balancing__temporary_zone_hours
    description: Temporary zones (§110-113). One row per region and hour in which it belongs to one.
    data_tests: [{grain: {arguments: {columns: [region, operating_date, hour]}}}]
  - name: int_balancing__zone_imbalances
    description: The sum of the subjects' imbalances beside the resulting imbalance. One row per reported zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__stand_in_readings
    description: The plans that stand in for missing readings in the month so far. One row per object and hour.
    data_tests: [{grain: {arguments: {columns: [object_id, operating_date, hour]}}}]
