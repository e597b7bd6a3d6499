unit_tests:
  - name: a_plant_is_paid_for_its_schedule_unless_it_does_not_trade
    description: >-
      Order 118 §11, S3. C is an rfc plant that sold its 20 kWh of excess under §132, so it is paid 100 × 40 here and
      not 120 × 40. B does not trade, and its output is rounded once for the month. A new price starts a new row.
    model: fct_renewable_purchases
    given:
      - {input: ref('stg_domains'), rows: [{has_wholesale: true}]}
      - {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('fct_renewable_hours')
        format: csv
        rows: |
          object_id,counterparty,contract_price,scheduled_kwh,generated_kwh,is_paid_on_schedule
          A,single_buyer,30.00,100,80,true
          A,single_buyer,31.00,100,80,true
          B,rfc,40.00,100,10.3,false
          B,rfc,40.00,100,10.3,false
          C,rfc,40.00,100,120,true
    expect:
      format: csv
      rows: |
        object_id,generated_kwh,paid_kwh,amount
        A,80,100,3000.00
        A,80,100,3100.00
        B,21,21,840.00
        C,120,100,4000.00

  - name: the_months_support_costs_add_up
    description: >-
      Order 118 §11. The rfc plant is paid for its schedule, 100 × 40 (S3). The service fee is on the 110 kWh generated
      under both kinds of contract (S4), and operating costs are 0.05 × 3000 - 20. The plants paid 400 - 345 = 55, which
      comes off (S5): 4000 + 6.88 - 300 + 130 + 7 - 55.
    model: int_single_buyer__support_costs
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
      - {input: ref('stg_single_buyer_months'), rows: [{month: 2027-02-01, balancing_service_tariff: "0.0625", trading_price: "0.05", yearly_difference: 20, reserve_fund: 7}]}
      - &plants
        input: ref('int_single_buyer__plant_hours')
        format: csv
        rows: |
          object_id,operating_date,counterparty,contract_price,scheduled_kwh,generated_kwh,is_paid_on_schedule,trade_amount
          A,2027-02-01,rfc,40,100,90,true,400
          B,2027-02-02,single_buyer,34.50,10,20,true,-345
      - &balancing {input: ref('int_single_buyer__balancing_costs'), rows: [{balancing_cost: -300}]}
      - &sold {input: ref('int_single_buyer__traded_hours'), rows: [{sold_kwh: 1000}, {sold_kwh: 2000}]}
    expect:
      format: csv
      rows: |
        hours,rfc_kwh,rfc_cost,balancing_service_cost,balancing_cost,operating_costs,plant_trades_amount,plant_trades_income,monthly_cost
        672,100,4000,6.88,-300,130,55,55,3788.88

  - name: plant_trades_may_be_read_as_no_part_of_the_cost
    description: >-
      S5, with plant_trades_lower_support_cost at 0 on the first day: 4000 + 11 - 300 + 50 + 7 + 345.
    model: int_single_buyer__support_costs
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
        format: csv
        rows: |
          parameter,value,valid_from,valid_to
          plant_trades_lower_support_cost,0,,2027-02-01
          plant_trades_lower_support_cost,1,2027-02-02,
      - {input: ref('stg_single_buyer_months'), rows: [{month: 2027-02-01, balancing_service_tariff: "0.1", operating_costs: 50, reserve_fund: 7}]}
      - *plants
      - *balancing
      - *sold
    expect:
      format: csv
      rows: |
        plant_trades_amount,plant_trades_income,monthly_cost
        55,-345,4113

  - name: a_correction_counts_in_the_month_that_it_is_booked_into
    description: >-
      Order 112 §140, S15. The single buyer's own total over its zones is 500 - 100 - 700 = -300, and 50 - 8 are booked
      into February. Another month's booking and another subject's do not count.
    model: int_single_buyer__balancing_costs
    given:
      - &february {input: ref('stg_run'), rows: [{month: 2027-02-01}]}
      - &subjects
        input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          SB,single_buyer
          X,producer
      - &totals
        input: ref('fct_monthly_totals')
        format: csv
        rows: |
          subject_id,payable,receivable
          SB,500,100
          SB,0,700
          X,9000,0
      - &booked
        input: source('single_buyer_ledger', 'booked_corrections')
        format: csv
        rows: |
          month,subject_id,amount,booked_month
          2026-11-01,SB,50,2027-02-01
          2026-12-01,SB,-8,2027-02-01
          2026-12-01,SB,1000,2027-01-01
          2026-12-01,X,2000,2027-02-01
      - {input: "source('balancing_ledger', 'closed_centre_month')", rows: []}
      - {input: "source('balancing_ledger', 'closed_lines')", rows: []}
    expect:
      format: csv
      rows: |
        own_cost,booked_corrections,balancing_cost,balancing_correction
        -300,42,-258,0

  - name: a_closed_month_keeps_its_balancing_cost
    description: >-
      S15. It was closed at -250. The -50 by which it has moved since is booked into a later month, and only shown here.
    model: int_single_buyer__balancing_costs
    given:
      - *february
      - *subjects
      - *totals
      - *booked
      - input: source('balancing_ledger', 'closed_centre_month')
        format: csv
        rows: |
          surplus
          0
      - input: source('balancing_ledger', 'closed_lines')
        format: csv
        rows: |
          subject_id,amount
          SB,450
          SB,-700
          X,9000
    expect:
      format: csv
      rows: |
        own_cost,booked_corrections,balancing_cost,balancing_correction
        -250,42,-208,-50

  - name: a_closed_month_keeps_its_plants_energy_and_trades
    description: >-
      S15.
    model: int_single_buyer__plant_hours
    given:
      - input: source('single_buyer_ledger', 'closed_plant_hours')
        format: csv
        rows: |
          object_id,scheduled_kwh,trade_amount
          A,100,55
      - input: ref('fct_renewable_hours')
        format: csv
        rows: |
          object_id,scheduled_kwh,trade_amount
          A,90,0
          B,10,0
    expect:
      format: csv
      rows: |
        object_id,scheduled_kwh,trade_amount
        A,100,55

  - name: s_is_taken_from_the_schedules
    description: >-
      Order 118 §11. C buys as a conditional consumer in one hour, so it is one all month (S7). A hybrid group is not (S6).
    model: int_single_buyer__scheduled_hours
    given:
      - input: ref('stg_single_buyer_hours')
        format: csv
        rows: |
          operating_date,hour,bilateral_kwh
          2026-09-01,1,49.5
          2026-09-02,2,0
          2026-09-02,3,0
      - input: ref('int_single_buyer__plant_hours')
        format: csv
        rows: |
          operating_date,hour,counterparty,scheduled_kwh,contract_price
          2026-09-01,1,single_buyer,10,30.01
          2026-09-01,1,rfc,10,40.00
          2026-09-02,3,single_buyer,10,30.01
      - input: ref('stg_wholesale_sales')
        format: csv
        rows: |
          subject_id,buyer_class,operating_date,hour
          C,conditional,2026-09-01,9
          H,hybrid,2026-09-01,1
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,operating_date,hour,plan_consumption_kwh
          C,2026-09-01,1,200
          H,2026-09-01,1,800
          C,2026-09-02,2,200
          C,2026-09-02,3,200
      - {input: "source('single_buyer_ledger', 'closed_consumption')", rows: []}
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
      - input: ref('stg_run')
        rows: [{month: 2026-09-01}]
    expect:
      format: csv
      rows: |
        hour,contract_kwh,contract_cost,market_consumption_kwh,conditional_consumption_kwh
        1,10,300.10,950,200
        2,0,0,200,200
        3,10,300.10,200,200

  - name: a_closed_month_keeps_its_schedules_and_takes_new_figures_of_the_single_buyer
    description: >-
      S15. C's schedule has been corrected from 200 to 9. The bilateral kWh and who is conditional are as given now.
    model: int_single_buyer__scheduled_hours
    given:
      - {input: ref('stg_single_buyer_hours'), rows: [{operating_date: 2026-09-01, hour: 1, bilateral_kwh: 30}]}
      - {input: ref('int_single_buyer__plant_hours'), rows: []}
      - {input: ref('stg_wholesale_sales'), rows: [{subject_id: C, buyer_class: conditional, operating_date: 2026-09-01}]}
      - {input: ref('fct_imbalances'), rows: [{subject_id: C, operating_date: 2026-09-01, hour: 1, plan_consumption_kwh: 9}]}
      - input: source('single_buyer_ledger', 'closed_consumption')
        format: csv
        rows: |
          subject_id,operating_date,hour,plan_consumption_kwh
          C,2026-09-01,1,200
          D,2026-09-01,1,800
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
      - input: ref('stg_run')
        rows: [{month: 2026-09-01}]
    expect:
      format: csv
      rows: |
        market_consumption_kwh,conditional_consumption_kwh
        970,200

  - name: the_support_tariff_is_the_conditional_share_of_the_cost
    description: >-
      Order 118 §11, on a cost of 1000 + 7203.6 / 720 - 10 = 1000.005. With s rounded to 0.6667, hour 1 would be 33.3303.
      Hour 2 has no conditional consumers (S8), and in hour 3 green sales outweigh the cost.
    model: int_single_buyer__tariffs
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
      - {input: ref('int_single_buyer__support_costs'), rows: [{hours: 720, monthly_cost: "7203.60"}]}
      - {input: ref('stg_single_buyer_months'), rows: [{month: 2026-09-01}]}
      - input: ref('int_single_buyer__traded_hours')
        format: csv
        rows: |
          operating_date,hour,green_income,conditional_kwh
          2026-09-01,1,10,10
          2026-09-01,2,10,0
          2026-09-01,3,1110,10
      - input: ref('int_single_buyer__scheduled_hours')
        format: csv
        rows: |
          operating_date,hour,contract_cost,market_consumption_kwh,conditional_consumption_kwh
          2026-09-01,1,1000,300,100
          2026-09-01,2,1000,0,0
          2026-09-01,3,1000,300,300
    expect:
      format: csv
      rows: |
        hour,support_cost,others_share,others_support_cost,support_tariff,support_status
        1,1000.01,0.6666666667,666.67,33.3337,computed
        2,1000.01,1,1000.01,0,no_conditional_consumers
        3,-100.00,0,0,-10,computed

  - name: an_established_plant_is_forecast_by_its_mean
    description: Order 118 §4 and S16, on both sides of a full last year and of a second year.
    model: int_single_buyer__forecast_outputs
    given:
      - input: ref('single_buyer_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2026-12-01}]}
      - input: ref('stg_support_forecast_plants')
        format: csv
        rows: |
          plant_id,forecast_month,full_capacity_since,last_year_kwh,year_before_kwh,own_forecast_kwh
          two_years,2027-06-01,2025-06-01,100,201,900
          one_year,2027-06-01,2025-06-02,100,201,900
          just_a_year,2027-06-01,2026-01-01,100.5,,900
          under_a_year,2027-06-01,2026-01-02,100,,900
          planned,2027-06-01,,,,899.5
    expect:
      format: csv
      rows: |
        plant_id,forecast_kwh
        two_years,151
        one_year,100
        just_a_year,101
        under_a_year,900
        planned,900

  - name: the_annual_forecast_is_costs_over_output
    description: Order 118 §4, with each cost to tenths. (90 + 0.2 - 1.1 + 2 + 0.1) / 3 = 30.4.
    model: fct_annual_support_tariffs
    given:
      - {input: ref('stg_run'), rows: [{month: 2026-12-01}]}
      - input: ref('int_single_buyer__forecast_outputs')
        format: csv
        rows: |
          forecast_month,is_established,forecast_kwh,price
          2027-01-01,true,1,40
          2027-01-01,false,2,25
          2027-02-01,true,7,10
      - input: ref('stg_support_forecast_months')
        format: csv
        rows: |
          forecast_month,balancing_service_tariff,balancing_cost,operating_costs,reserve_fund
          2027-01-01,0.05,-1.05,1.95,0.05
          2027-02-01,0,0,1,0
    expect:
      format: csv
      rows: |
        forecast_month,mean_kwh,own_forecast_kwh,support_tariff
        2027-01-01,1,2,30.4000
        2027-02-01,7,0,10.1429

  - name: green_sales_may_be_read_as_lowering_only_the_base_price
    description: >-
      S9, with green_sales_lower_support_tariff at 0. The tariff is 1000 × 100 / 400 / 10 = 25, and the base price still
      takes a support cost of 1000 - 200.
    model: int_single_buyer__tariffs
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('single_buyer_parameters'), rows: [{parameter: green_sales_lower_support_tariff, value: 0}]}
      - {input: ref('int_single_buyer__support_costs'), rows: [{hours: 720, monthly_cost: 0}]}
      - {input: ref('stg_single_buyer_months'), rows: [{month: 2026-09-01}]}
      - {input: ref('int_single_buyer__traded_hours'), rows: [{operating_date: 2026-09-01, hour: 1, green_income: 200, conditional_kwh: 10}]}
      - input: ref('int_single_buyer__scheduled_hours')
        format: csv
        rows: |
          operating_date,hour,contract_cost,market_consumption_kwh,conditional_consumption_kwh
          2026-09-01,1,1000,400,100
    expect:
      format: csv
      rows: |
        support_cost,tariff_support_cost,others_support_cost,support_tariff
        800,1000,750,25

  - name: the_support_tariff_is_divided_by_the_minimum_volumes
    description: >-
      S6. The conditional consumer buys 500 kWh, of which 400 are its minimum, and the hybrid group is in neither
      figure. On the second day support_tariff_over_minimum_volumes is 0.
    model: int_single_buyer__traded_hours
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('single_buyer_parameters')
        format: csv
        rows: |
          parameter,value,valid_from,valid_to
          support_tariff_over_minimum_volumes,1,,2026-09-01
          support_tariff_over_minimum_volumes,0,2026-09-02,
      - input: ref('stg_single_buyer_hours')
        format: csv
        rows: |
          operating_date,hour
          2026-09-01,1
          2026-09-02,1
      - {input: ref('int_single_buyer__border_trades'), rows: []}
      - {input: ref('int_single_buyer__purchases'), rows: []}
      - input: ref('int_single_buyer__sales')
        format: csv
        rows: |
          operating_date,hour,buyer_class,volume_kwh,minimum_kwh
          2026-09-01,1,conditional,500,400
          2026-09-01,1,hybrid,70,30
          2026-09-02,1,conditional,500,400
    expect:
      format: csv
      rows: |
        operating_date,conditional_kwh,minimum_kwh
        2026-09-01,400,430
        2026-09-02,500,400

  - name: a_groups_own_supply_may_be_read_as_bilateral
    description: >-
      The other reading of S23. C buys 60 of its 200 kWh from the single buyer, so the market has 1,000 − 30 − 140.
    model: int_single_buyer__scheduled_hours
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          group_supply_is_bilateral,1,2026-09-01,1
      - input: ref('single_buyer_parameters')
      - input: ref('stg_run')
        rows: [{month: 2026-09-01}]
      - input: ref('stg_single_buyer_hours')
        rows: [{operating_date: 2026-09-01, hour: 1, bilateral_kwh: 30}]
      - {input: ref('int_single_buyer__plant_hours'), rows: []}
      - {input: "source('single_buyer_ledger', 'closed_consumption')", rows: []}
      - input: ref('stg_wholesale_sales')
        format: csv
        rows: |
          subject_id,buyer_class,operating_date,hour,volume_kwh
          C,conditional,2026-09-01,1,60
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,operating_date,hour,plan_consumption_kwh
          C,2026-09-01,1,200
          D,2026-09-01,1,800
    expect:
      format: csv
      rows: |
        market_consumption_kwh,conditional_consumption_kwh
        830,200
