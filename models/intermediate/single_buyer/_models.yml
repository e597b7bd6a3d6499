models:
  - name: int_single_buyer__balancing_costs
    description: >-
      Order 118 §11, order 112 §140, S15: what the balancing market cost the single buyer. One row. A closed month keeps
      its own cost as closed. A correction counts once, in the month that it is booked into.
    data_tests: [{grain: {arguments: {columns: []}}}]
  - name: int_single_buyer__calculated_prices
    description: >-
      Order 106 appendix 9, S17: appendix 8's balance struck over twelve months. One row per period and purpose.
    data_tests: [{grain: {arguments: {columns: [period_start, purpose]}}}]
  - name: int_single_buyer__forecast_outputs
    description: >-
      Order 118 §4, S16: the output that the annual forecast counts on. One row per plant and month forecast. NULL where
      a figure that the plant needs is not given, which is refused.
    data_tests: [{grain: {arguments: {columns: [plant_id, forecast_month]}}}]
  - name: int_single_buyer__forecasts
    description: >-
      Order 106 appendix 5 §7-11, order 118 §9: this month's forecast tariffs, as given or from an earlier month. One
      row per hour; NULL where none is known.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_single_buyer__plant_hours
    description: >-
      S15: the plants' energy and trades that the tariffs count. One row per plant and hour. A closed month keeps what
      it was closed with, so that a correction moves no tariff.
    data_tests: [{grain: {arguments: {columns: [object_id, operating_date, hour]}}}]
  - name: int_single_buyer__purchases
    description: >-
      Order 106 §114-115, appendix 8 §2: purchases from producers at their price and hourly rate. One row per producer,
      kind and hour.
    data_tests: [{grain: {arguments: {columns: [subject_id, kind, operating_date, hour]}}}]
  - name: int_single_buyer__sales
    description: >-
      Order 106 §47, appendix 5: each sale with the prices that are known before the month's tariffs are computed. One
      row per buyer, class and hour.
    data_tests: [{grain: {arguments: {columns: [subject_id, buyer_class, operating_date, hour]}}}]
  - name: int_single_buyer__scheduled_hours
    description: >-
      Order 118 §11: what the support tariff takes from the approved schedules. One row per hour. A closed month keeps
      the schedules that it was closed with, so that a correction moves no tariff (S15).
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_single_buyer__tariffs
    description: >-
      Order 118 §11, order 106 appendix 8 §2.2 and appendix 10: the support cost and the two tariffs that follow from
      it. One row per hour.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_single_buyer__traded_hours
    description: >-
      Order 106 appendix 8 §2-4: the sums of purchases and sales that need no computed tariff. One row per hour.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
  - name: int_single_buyer__support_costs
    description: >-
      Order 118 §11, order 106 appendix 8 §2.2: the monthly cost of supporting renewables. One row.
    data_tests: [{grain: {arguments: {columns: []}}}]
  - name: int_single_buyer__border_trades
    description: >-
      Order 106 appendix 8 §2.1 and §3: imports and exports at their prices. One row per contract, direction and hour.
    data_tests: [{grain: {arguments: {columns: [contract_id, direction, operating_date, hour]}}}]
  - name: int_single_buyer__given_tariffs
    description: The tariffs that are inputs. One row per hour.
    data_tests: [{grain: {arguments: {columns: [operating_date, hour]}}}]
