unit_tests:
  - name: contracts_pay_for_the_schedule_and_rfc_for_output
    description: Order 118 §11. Output is rounded once for the month, and a new price starts a new row.
    model: fct_renewable_purchases
    given:
      - {input: ref('stg_domains'), rows: [{has_single_buyer: true}]}
      - input: ref('int_renewables__plant_hours')
        format: csv
        rows: |
          object_id,counterparty,contract_price,scheduled_kwh,fact_generation_kwh
          A,single_buyer,30.00,100,80
          A,single_buyer,31.00,100,80
          B,rfc,40.00,100,10.3
          B,rfc,40.00,100,10.3
    expect:
      format: csv
      rows: |
        object_id,generated_kwh,amount
        A,80,3000.00
        A,80,3100.00
        B,21,840.00

  - name: the_months_support_costs_add_up
    description: >-
      Order 118 §11. The service fee is on both kinds of contract (S4), the balancing cost is the single buyer's total
      over its zones, operating costs are 0.05 × 3000 - 20, and the plants' own trades stay out (S5).
    model: fct_support_costs
    given:
      - input: ref('stg_single_buyer_months')
        rows: [{month: 2027-02-01, balancing_service_tariff: "0.0625", trading_price: "0.05", yearly_difference: 20, reserve_fund: 7}]
      - &plants
        input: ref('fct_renewable_purchases')
        rows: [{counterparty: rfc, generated_kwh: 100, amount: 4000}, {counterparty: single_buyer, generated_kwh: 10, amount: 999}]
      - &totals
        input: ref('fct_monthly_totals')
        format: csv
        rows: |
          subject_id,payable,receivable
          SB,500,100
          SB,0,700
          X,9000,0
      - &subjects
        input: ref('stg_subjects')
        rows: [{subject_id: SB, kind: single_buyer}, {subject_id: X, kind: producer}]
      - &sold {input: ref('int_single_buyer__traded_hours'), rows: [{sold_kwh: 1000}, {sold_kwh: 2000}]}
      - &trades {input: ref('fct_renewable_lines'), rows: [{amount: 55}]}
      - {input: "source('single_buyer_ledger', 'closed_support_costs')", rows: []}
    expect:
      format: csv
      rows: |
        hours,rfc_cost,balancing_service_cost,balancing_cost,operating_costs,monthly_cost,plant_trades_amount,balancing_correction
        672,4000,6.88,-300,130,3843.88,55,0

  - name: a_closed_month_keeps_its_support_costs
    description: S15. What the balancing total has moved by since is shown beside them.
    model: fct_support_costs
    given:
      - input: ref('stg_single_buyer_months')
        rows: [{month: 2026-10-01, balancing_service_tariff: "0.1", operating_costs: 50, reserve_fund: 7}]
      - *plants
      - *totals
      - *subjects
      - *sold
      - *trades
      - input: source('single_buyer_ledger', 'closed_support_costs')
        rows: [{rfc_kwh: 90, rfc_cost: 3600, generated_kwh: 100, balancing_cost: -250}]
    expect:
      rows: [{hours: 744, operating_costs: 50, balancing_cost: -250, monthly_cost: 3417, balancing_correction: -50}]

  - name: s_is_taken_from_the_schedules
    description: >-
      Order 118 §11. C is conditional all of the first day and not on the second (S7), and a hybrid group is not (S6).
      Hour 3 is closed and keeps its terms.
    model: int_single_buyer__scheduled_hours
    given:
      - input: ref('stg_single_buyer_hours')
        format: csv
        rows: |
          operating_date,hour,bilateral_kwh
          2026-09-01,1,49.5
          2026-09-02,2,0
          2026-09-02,3,0
      - input: ref('int_renewables__plant_hours')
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
      - input: ref('int_balancing__imbalances')
        format: csv
        rows: |
          subject_id,operating_date,hour,plan_consumption_kwh
          C,2026-09-01,1,200
          H,2026-09-01,1,800
          C,2026-09-02,2,200
          C,2026-09-02,3,200
      - input: source('single_buyer_ledger', 'closed_single_buyer_hours')
        format: csv
        rows: |
          operating_date,hour,contract_kwh,contract_cost,market_consumption_kwh,conditional_consumption_kwh
          2026-09-02,3,1,2,4,3
    expect:
      format: csv
      rows: |
        hour,contract_kwh,contract_cost,market_consumption_kwh,conditional_consumption_kwh
        1,10,300.10,950,200
        2,0,0,200,0
        3,1,2,4,3

  - name: the_support_tariff_is_the_conditional_share_of_the_cost
    description: >-
      Order 118 §11, on a cost of 1000 + 7203.6 / 720 - 10 = 1000.005. With s rounded to 0.6667, hour 1 would be 33.3303.
      Hour 2 has no conditional consumers (S8), and in hour 3 green sales outweigh the cost.
    model: int_single_buyer__tariffs
    given:
      - {input: ref('fct_support_costs'), rows: [{hours: 720, monthly_cost: "7203.60"}]}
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
          2027-01-01,0.05,-1.05,2.04,0.05
          2027-02-01,0,0,1,0
    expect:
      format: csv
      rows: |
        forecast_month,mean_kwh,own_forecast_kwh,support_tariff
        2027-01-01,1,2,30.4000
        2027-02-01,7,0,10.1429
