models:
  - name: int_balancing__closed_hours
    description: The hours of a closed month as it was closed (§140). One row per zone and hour; none in other months.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__group_prices
    description: The prices of §92, §96 and §98. One row per zone, hour, sign and own price.
    data_tests:
      - grain: {arguments: {columns: [zone, operating_date, hour, is_shortage, own_price]}}
  - name: int_balancing__hour_results
    description: The surplus, and whatever else an hour leaves with the centre (§98-3). One row per zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__hour_sums
    description: An hour's amounts and volumes that the operating amount does not move. One row per zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__hour_terms
    description: The centre's amount and the amount to share (§99, appendix 8). One row per zone and hour.
    config: {group: operating_search}
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__hour_trades
    description: The sum of an hour's lines, and each side's volume and average price (§118). One row per zone and hour with a line.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__open_hours
    description: The hours of an open month at the solved operating amount. One row per zone and hour; none in other months.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__operating_search
    description: The month's results once the operating amount is solved (§160). One row; none in an own month.
    config: {group: operating_search}
    data_tests: [{grain: {arguments: {columns: []}}}]
  - name: int_balancing__price_groups
    description: Sharing lines added up where they get one price. One row per zone, hour, sign and own price.
    data_tests:
      - grain: {arguments: {columns: [zone, operating_date, hour, is_shortage, own_price]}}
  - name: int_balancing__price_terms
    description: T / V and e, computed from the whole market or taken as published. One row per zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__priced_lines
    description: Every line with its price, frozen in a closed month (§140). One row per settlement line.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour, line_type]}}}]
  - name: int_balancing__shared_lines
    description: The sharing lines, real and hypothetical, at their final prices. One row per such line.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour, is_hypothetical]}}}]
  - name: int_balancing__surplus_lines
    description: The single buyer's shares of the month's surplus (§98-3). One row per surplus line.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour]}}}]
  - name: int_balancing__surplus_takers
    description: The single buyer's negative renewable imbalances (§98-3). One row per such line.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour]}}}]
  - name: int_balancing__computed_lines
    description: Every line at the price that the rules give it now. One row per subject, zone, account, hour and line type.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour, line_type]}}}]
