unit_tests:
  - name: an_hour_has_its_lines_own_price_or_their_average
    description: >-
      Appendix 9. Hour 1: a bid keeps its price of 10, though it earned 8 a kWh. Hour 2: 1 kWh at 10.00 and 1 at 10.01
      average 10.005, which rounds up. Hour 3: a border line has no price, so 100 / 3. Hour 4: the excess price takes
      in the surplus share, 50 + 5 over 10 kWh. Hour 5: frequency control has its own columns. Hour 6: nothing.
    model: fct_statement_hours
    given:
      - input: ref('dim_hours')
        format: csv
        rows: |
          month,operating_date,hour,month_hour
          2026-09-01,2026-09-02,1,25
          2026-09-01,2026-09-02,2,26
          2026-09-01,2026-09-02,3,27
          2026-09-01,2026-09-02,4,28
          2026-09-01,2026-09-02,5,29
          2026-09-01,2026-09-02,6,30
      - {input: ref('fct_imbalances'), rows: []}
      - {input: ref('fct_monthly_totals'), rows: [{subject_id: A, zone: west}]}
      - input: ref('fct_settlement_lines')
        format: csv
        rows: |
          subject_id,operating_date,hour,line_type,imbalance_kwh,price,corrected_price,amount,is_price_estimated
          A,2026-09-02,1,bid,-10,10,,-80,false
          A,2026-09-02,2,imbalance,1,10,,10,true
          A,2026-09-02,2,grid,1,10.01,,10.01,false
          A,2026-09-02,3,border_in,3,,,100,false
          A,2026-09-02,4,imbalance,-10,5,5.5,-50,false
          A,2026-09-02,4,surplus,0,,,-5,false
          A,2026-09-02,5,agc,2,7,,14,false
          A,2026-09-02,5,agc_storage,-3,6,,-18,false
          A,2026-09-02,5,imbalance,-1,4,,-4,true
    expect:
      format: csv
      rows: |
        month_hour,shortage_kwh,shortage_price,shortage_amount,excess_kwh,excess_price,excess_amount,agc_shortage_price,agc_excess_amount,estimated_payable,estimated_receivable
        25,,,,10,10,80,,,,
        26,2,10.01,20.01,,,,,,10,
        27,3,33.33,100,,,,,,,
        28,,,,10,5.5,55,,,,
        29,,,,1,4,4,7,18,,4
        30,,,,,,,,,,

  - name: a_providers_row_takes_in_what_its_members_passed
    description: >-
      §124-126. M is 30 short, of which 10 is frequency control and stays with it. P is 5 long itself, so its pool is
      100 − 105 + 20 = 15 short. W is a plant under contract in an own month, where the single buyer has no row.
    model: fct_statement_hours
    given:
      - &hour {input: ref('dim_hours'), rows: [{month: 2026-09-01, operating_date: 2026-09-02, hour: 1, month_hour: 25}]}
      - {input: ref('fct_monthly_totals'), rows: [{subject_id: P, zone: west}]}
      - &imbalances
        input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,line_type,plan_kwh,fact_kwh,remainder_kwh,pooled_kwh,pool_subject_id,pool_account
          P,west,2026-09-02,1,imbalance,100,105,-5,-5,P,pool
          M,west,2026-09-02,1,imbalance,-50,-80,20,20,P,pool
          M,north_south,2026-09-02,1,imbalance,-1,-3,2,0,,
          W,west,2026-09-02,1,imbalance,9,2,7,0,,renewable
      - &lines
        input: ref('fct_settlement_lines')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,line_type,imbalance_kwh,price,amount
          P,west,2026-09-02,1,imbalance,15,2,30
          M,north_south,2026-09-02,1,imbalance,2,3,6
    expect:
      format: csv
      rows: |
        subject_id,only_zone,plan_kwh,fact_kwh,members_kwh,passed_kwh,shortage_kwh,hour_id
        P,west,100,105,20,,15,2026090201
        M,,-51,-83,,20,2,2026090201
        W,west,9,2,,7,,2026090201

  - name: only_a_subject_in_several_zones_has_rows_by_zone
    description: Appendix 9, for a statement that covers one zone.
    model: fct_statement_zone_hours
    given: [*hour, *imbalances, *lines]
    expect:
      format: csv
      rows: |
        subject_id,zone,plan_kwh,passed_kwh,shortage_kwh,shortage_price
        M,west,-50,20,,
        M,north_south,-1,,2,3
