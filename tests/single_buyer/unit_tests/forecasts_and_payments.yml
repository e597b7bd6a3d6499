unit_tests:
  - name: a_month_without_base_prices_takes_those_of_two_months_earlier
    description: Appendix 5 §7 and S12. April's last three days all take 28 February, and a negative price is not taken.
    model: int_balancing__base_prices
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2027-04-01}]}
      - {input: ref('stg_base_prices'), rows: []}
      - &april
        input: ref('int_hours')
        format: csv
        rows: |
          operating_date,hour
          2027-04-01,1
          2027-04-01,2
          2027-04-28,1
          2027-04-29,1
          2027-04-30,1
      - &february
        input: source('balancing_ledger', 'earlier_base_prices')
        format: csv
        rows: |
          operating_date,hour,base_price
          2027-02-01,1,21.01
          2027-02-01,2,-0.01
          2027-02-28,1,28.01
    expect:
      format: csv
      rows: |
        operating_date,hour,base_price
        2027-04-01,1,21.01
        2027-04-01,2,
        2027-04-28,1,28.01
        2027-04-29,1,28.01
        2027-04-30,1,28.01

  - name: given_base_prices_are_never_mixed_with_published_ones
    model: int_balancing__base_prices
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2027-04-01}]}
      - {input: ref('stg_base_prices'), rows: [{operating_date: 2027-04-01, hour: 1, price: 19}]}
      - *april
      - *february
    expect:
      rows: [{base_price: 19}, {base_price: null}, {base_price: null}, {base_price: null}, {base_price: null}]

  - name: a_longer_month_repeats_the_last_actual_day
    description: S12. November has no 31st to give January.
    model: fct_forecast_tariffs
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2026-11-01}]}
      - input: ref('fct_actual_tariffs')
        rows: [{operating_date: 2026-11-01, price: 1}, {operating_date: 2026-11-30, price: 30}]
    expect:
      format: csv
      rows: |
        forecast_month,operating_date,price
        2027-01-01,2027-01-01,1
        2027-01-01,2027-01-30,30
        2027-01-01,2027-01-31,30

  - name: a_shorter_month_leaves_the_last_actual_days_unused
    description: S12. February ends before December's 29th.
    model: fct_forecast_tariffs
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2026-12-01}]}
      - input: ref('fct_actual_tariffs')
        rows: [{operating_date: 2026-12-28, price: 28}, {operating_date: 2026-12-29, price: 29}]
    expect:
      rows: [{operating_date: 2027-02-28, price: 28}]

  - name: a_given_forecast_outranks_a_published_tariff
    description: Appendix 5 §8-11 and order 118 §9.
    model: int_single_buyer__forecasts
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2027-01-01}]}
      - input: ref('int_balancing__base_prices')
        rows: [{operating_date: 2027-01-31, hour: 1}, {operating_date: 2027-01-31, hour: 2}]
      - input: ref('int_single_buyer__given_tariffs')
        rows: [{operating_date: 2027-01-31, hour: 2, forecast_support_tariff: 7, forecast_green_tariff: 8}]
      - input: source('single_buyer_ledger', 'earlier_tariffs')
        format: csv
        rows: |
          operating_date,hour,tariff,price
          2026-11-30,1,support,1.2345
          2026-11-30,1,green,2
          2026-11-30,1,investment,3
          2026-11-30,1,intergovernmental,4
          2026-11-30,2,support,5
          2026-11-30,2,green,6
    expect:
      format: csv
      rows: |
        hour,support_tariff,green_tariff,investment_tariff,intergovernmental_tariff
        1,1.2345,2,3,4
        2,7,8,,

  - name: each_class_has_its_forecast_price
    description: Appendix 5 §1-5 and S13. `old` bought at its tariff two months ago, `new` did not, and `given` has a forecast.
    model: int_single_buyer__sales
    given:
      - input: ref('int_single_buyer__given_tariffs')
        rows: [{operating_date: 2026-10-01, hour: 1, green_tariff: 41, investment_tariff: 42}]
      - input: ref('int_single_buyer__forecasts')
        format: csv
        rows: |
          operating_date,hour,actual_date,base_price,green_tariff,investment_tariff,intergovernmental_tariff
          2026-10-01,1,2026-08-01,20,21,22,23
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,targeted_support_price,given_investment_tariff,given_intergovernmental_tariff
          given,2026-10-01,1,31,32,33
      - input: source('single_buyer_ledger', 'earlier_sales')
        format: csv
        rows: |
          subject_id,buyer_class,operating_date
          old,investment,2026-08-01
          old,intergovernmental,2026-08-01
          new,investment,2026-08-02
      - input: ref('stg_wholesale_sales')
        format: csv
        rows: |
          subject_id,buyer_class,operating_date,hour,miner_price
          given,standard,2026-10-01,1,
          given,conditional,2026-10-01,1,
          given,hybrid,2026-10-01,1,
          given,miner,2026-10-01,1,50
          given,targeted_support,2026-10-01,1,
          given,green,2026-10-01,1,
          given,investment,2026-10-01,1,
          given,intergovernmental,2026-10-01,1,
          old,investment,2026-10-01,1,
          old,intergovernmental,2026-10-01,1,
          new,investment,2026-10-01,1,
          new,intergovernmental,2026-10-01,1,
    expect:
      format: csv
      rows: |
        subject_id,buyer_class,listed_price,forecast_price
        given,standard,,20
        given,conditional,,20
        given,hybrid,,20
        given,miner,50,20
        given,targeted_support,31,31
        given,green,41,21
        given,investment,42,32
        given,intergovernmental,,33
        old,investment,42,22
        old,intergovernmental,,23
        new,investment,42,20
        new,intergovernmental,,20

  - name: the_minimum_volume_is_at_the_support_tariff
    description: §37, §47 and §48. The hybrid group asked for less than its minimum, and prepays only that.
    model: fct_wholesale_sales
    given:
      - input: ref('fct_published_tariffs')
        rows: [{operating_date: 2026-09-01, hour: 1, support_tariff: "10.0001", base_price: 20, intergovernmental_tariff: 25}]
      - input: ref('int_single_buyer__sales')
        format: csv
        rows: |
          operating_date,hour,buyer_class,volume_kwh,minimum_kwh,requested_kwh,listed_price,forecast_support_tariff,forecast_price
          2026-09-01,1,standard,10,0,12,,,21
          2026-09-01,1,conditional,10,3,10,,11,21
          2026-09-01,1,hybrid,10,10,4,,11,21
          2026-09-01,1,miner,10,0,10,35,11,21
          2026-09-01,1,intergovernmental,10,0,10,,11,26
    expect:
      format: csv
      rows: |
        buyer_class,amount,forecast_amount,forecast_support_tariff
        standard,200,252,
        conditional,170.0003,180,11
        hybrid,100.001,44,11
        miner,350,210,
        intergovernmental,250,260,

  - name: a_days_prepayment_is_rounded_after_vat
    description: §37 1). 100.0046 × 1.16 = 116.005336, where 100.00 × 1.16 would lose a tiyn.
    model: fct_prepayments
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('tax_parameters')
      - input: ref('fct_wholesale_sales')
        format: csv
        rows: |
          subject_id,operating_date,forecast_amount
          A,2026-09-01,50.0023
          A,2026-09-01,50.0023
          A,2026-09-02,10
    expect:
      rows: [{amount: 100, vat: "16.01", amount_with_vat: "116.01"}, {amount: 10, vat: "1.60", amount_with_vat: "11.60"}]

  - name: the_months_payment_is_set_against_its_prepayments
    description: §48, rounded once with VAT. A has overpaid, and B owes.
    model: fct_wholesale_payments
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_prepayments'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('tax_parameters')
      - input: ref('fct_wholesale_sales')
        format: csv
        rows: |
          month,subject_id,amount
          2026-09-01,A,50.0023
          2026-09-01,A,50.0023
          2026-09-01,B,10
      - input: ref('fct_prepayments')
        format: csv
        rows: |
          subject_id,amount_with_vat
          A,60
          A,60
          B,11
    expect:
      format: csv
      rows: |
        subject_id,vat,amount_with_vat,prepaid,balance
        A,16.01,116.01,120,-3.99
        B,1.60,11.60,11,0.60

  - name: real_prepayments_make_the_balance_a_real_debt
    description: >-
      §40, S14. A paid 70 + 30 - 5 of the 120 that were due, B paid nothing, and C paid and bought nothing. VAT is that
      of the month's last day, 20%.
    model: fct_wholesale_payments
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('tax_parameters')
        format: csv
        rows: |
          parameter,value,valid_from,valid_to
          vat_rate,0.16,,2026-09-29
          vat_rate,0.2,2026-09-30,
      - input: ref('fct_wholesale_sales')
        format: csv
        rows: |
          subject_id,amount
          A,100
          B,10
      - input: ref('fct_prepayments')
        format: csv
        rows: |
          subject_id,amount_with_vat
          A,120
          B,11
      - input: ref('stg_prepayments')
        format: csv
        rows: |
          subject_id,amount_with_vat
          A,70
          A,30
          A,-5
          C,7
    expect:
      format: csv
      rows: |
        subject_id,amount_with_vat,prepayment_due,prepaid,balance,is_prepaid_given
        A,120,120,95,25,true
        B,12,11,0,12,true
        C,0,0,7,-7,true
