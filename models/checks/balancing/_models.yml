models:
  - name: int_balancing__roster_refusals
    description: >-
      A month without its operator, single buyer, centre, the centre's figures or any object. One row per fault.
  - name: int_balancing__volume_refusals
    description: >-
      Hours in which an object has no schedule, or no reading and none to fill it from (§80). One row per fault.
  - name: int_balancing__estimate_refusals
    description: Monthly readings that cannot be spread over the hours without a reading (§80). One row per fault.
  - name: int_balancing__base_price_refusals
    description: Hours with no base price, either given or forecast from a published month. One row per fault.
  - name: int_balancing__zone_hour_refusals
    description: Hours in which a zone has an object or a border deviation, and no reported result. One row per fault.
  - name: int_balancing__income_refusals
    description: A planned income that no operating amount reaches (§160). At most one row.
  - name: int_balancing__border_warnings
    description: Border deviations that do not make up the resulting imbalance (§71). One row per zone and cause.
    data_tests: [{grain: {arguments: {columns: [code, zone]}}}]
  - name: int_balancing__gap_warnings
    description: Subjects' imbalances that miss the resulting imbalances. One row per cause and zone or object.
    data_tests: [{grain: {arguments: {columns: [code, zone, object_id], may_be_null: [zone, object_id]}}}]
  - name: int_balancing__monthly_warnings
    description: Monthly readings that their objects' hours contradict (§80). One row per object and cause.
    data_tests: [{grain: {arguments: {columns: [code, object_id]}}}]
  - name: int_balancing__input_warnings
    description: BINs, bids, commands and contracts that look wrong. One row per warning.
  - name: int_balancing__opening_warnings
    description: Given openings that are not what the previous published month left. One row per opening.
  - name: int_balancing__operation_refusals
    description: Activations, commands and temporary zones that contradict the order. One row per fault.
  - name: int_balancing__own_month_warnings
    description: What an own month has estimated, or seems to lack. One row per warning.
  - name: int_balancing__price_refusals
    description: Tariffs and prices that a line needs and does not have. One row per fault.
  - name: int_balancing__provider_refusals
    description: Transfers of responsibility that §122, §124 or §129 forbids. One row per fault.
  - name: int_balancing__reading_warnings
    description: Readings that are estimated, or outside an object's service. One row per warning.
  - name: int_balancing__tariff_warnings
    description: Tariffs that seem to be missing, or contradict the published ones. One row per warning.
  - name: int_balancing__warnings
    description: All of the balancing market's warnings, for fct_warnings. One row per warning.
  - name: int_balancing__billing_refusals
    description: A statement or a member's contract that cannot be followed. One row per fault.
