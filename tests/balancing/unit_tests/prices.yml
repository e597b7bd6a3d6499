unit_tests:
  - name: k_is_1_up_to_a_fifth_of_the_plan
    description: >-
      §88, §90, §94. 200 of 1,000 kWh is inside and 201 is not; a plan of 0 is never inside. 10.05 × 1.3 = 13.065 and
      10.05 × 0.7 = 7.035 are ties. A grid takes the base price, 20. Lines that share the hour are not priced here.
    model: int_balancing__tariff_lines
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__own_prices')
        format: csv
        rows: |
          operating_date,hour,line_type,direction,imbalance_kwh,plan_kwh,own_price,base_price,has_fixed_grid_price
          2026-09-01,1,imbalance,up,-200,1000,10.05,20.00,false
          2026-09-01,2,imbalance,up,-201,1000,10.05,20.00,false
          2026-09-01,3,imbalance,down,200,-1000,10.05,20.00,false
          2026-09-01,4,imbalance,down,201,-1000,10.05,20.00,false
          2026-09-01,5,imbalance,down,1,0,10.05,20.00,false
          2026-09-01,6,grid,up,200,-1000,10.05,20.00,false
          2026-09-01,7,grid,up,201,-1000,10.05,20.00,false
          2026-09-01,8,grid,none,-1,0,10.05,20.00,false
          2026-09-01,9,grid,up,900,-1000,10.05,20.00,true
          2026-09-01,10,imbalance,up,-100,1000,0.00,0.00,false
          2026-09-01,11,imbalance,up,100,1000,10.05,20.00,false
          2026-09-01,12,imbalance,none,-100,1000,10.05,20.00,false
    expect:
      format: csv
      rows: |
        hour,pricing_rule,k,price,amount,is_minimum_price
        1,up_helper,1,10.05,-2010.00,false
        2,up_helper,0.7,7.04,-1415.04,false
        3,down_helper,1,10.05,2010.00,false
        4,down_helper,1.3,13.07,2627.07,false
        5,down_helper,1.3,13.07,13.07,false
        6,grid,1,20.00,4000.00,false
        7,grid,1.3,26.00,5226.00,false
        8,grid,0.7,14.00,-14.00,false
        9,grid_fixed,1,20.00,18000.00,false
        10,up_helper,1,0.01,-1.00,true

  - name: commands_and_releases_take_their_own_tariffs
    description: §88-2, §98-2, §98-4. An emergency shortage costs 0.7 × own, an excess earns 1.3 × own; the others take the cap.
    model: int_balancing__tariff_lines
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__own_prices')
        format: csv
        rows: |
          operating_date,line_type,direction,imbalance_kwh,plan_kwh,own_price,cap_tariff
          2026-09-01,emergency,up,100,0,15.00,12.34
          2026-09-01,emergency,up,-100,0,15.00,12.34
          2026-09-01,dispatch,up,-100,0,15.00,12.34
          2026-09-01,hydro,down,100,0,15.00,12.34
          2026-09-01,hydro,down,-100,0,15.00,12.34
    expect:
      format: csv
      rows: |
        pricing_rule,price,amount
        emergency,10.50,1050.00
        emergency,19.50,-1950.00
        dispatch,12.34,-1234.00
        hydro,12.34,1234.00
        hydro,12.34,-1234.00

  - name: bids_are_paid_by_what_they_delivered
    description: >-
      §65, §69, R8, for O = 1,000 at 10 tenge. Up: 1000 + 101 × 1100/1101 = 1100.908…, and 899²/900 = 898.001….
      Down: 1000 + 101 × 1101/1100 = 1101.0918…; then 1.3 × 899, 1.3 × 700, 1.7 × 699, 1.7 × 500 and 2 × 499.
    model: int_balancing__bid_lines
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__activated_bids')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,direction,price,activated_kwh
          A,west,main,2026-09-01,1,up,10.00,1000
          A,west,main,2026-09-01,2,down,10.00,1000
      - input: ref('int_balancing__own_prices')
        format: sql
        rows: |
          select
            'A' as subject_id, 'west' as zone, 'main' as account, date '2026-09-01' as operating_date,
            if(kwh < 0, 1, 2) as hour, 'bid' as line_type, kwh::bigint as imbalance_kwh, 0 as plan_kwh
          from unnest([-1101, -1100, -900, -899, 1101, 1100, 900, 899, 700, 699, 500, 499]) as cases (kwh)
    expect:
      format: csv
      rows: |
        imbalance_kwh,delivery,amount
        -1101,over,-11009.08
        -1100,within,-11000.00
        -900,within,-9000.00
        -899,under,-8980.01
        1101,over,11010.92
        1100,within,11000.00
        900,within,9000.00
        899,under,11687.00
        700,under,9100.00
        699,under,11883.00
        500,under,8500.00
        499,under,9980.00

  - name: the_look_back_sums_a_subject_without_its_storage
    description: §87. In hour 1, −0.4 + 0.3 is below 0; in hour 2, −5 + 5 is not; hour 3 has only storage.
    model: int_balancing__agc_history
    given:
      - &september {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - &agc_objects
        input: ref('stg_objects')
        rows: [{object_id: a, subject_id: A}, {object_id: b, subject_id: A}, {object_id: battery, subject_id: A}]
      - input: ref('stg_renewable_contracts')
        rows: [{object_id: battery, agc_storage: true}]
      - &published_agc
        input: source('balancing_ledger', 'previous_agc_imbalances')
        format: csv
        rows: |
          object_id,date,hour,imbalance_kwh
          a,2026-08-30,24,-1
          a,2026-08-31,23,-1
      - input: ref('stg_agc_imbalances')
        format: csv
        rows: |
          object_id,operating_date,hour,imbalance_kwh
          a,2026-08-31,24,-1
          a,2026-09-01,1,-0.4
          b,2026-09-01,1,0.3
          battery,2026-09-01,1,50
          a,2026-09-01,2,-5
          b,2026-09-01,2,5
          battery,2026-09-01,3,-50
    expect:
      rows: [{started_at: "2026-08-31 23:00:00"}, {started_at: "2026-09-01 00:00:00"}]

  - name: the_look_back_reads_the_published_month_where_inputs_do_not_reach
    description: §87 across the start of the month.
    model: int_balancing__agc_history
    given:
      - *september
      - *agc_objects
      - *published_agc
      - {input: ref('stg_renewable_contracts'), rows: []}
      - {input: ref('stg_agc_imbalances'), rows: []}
    expect:
      rows: [{started_at: "2026-08-31 22:00:00"}]

  - name: frequency_control_is_priced_by_direction_and_history
    description: >-
      §87, R9. The subject's cap is 10.05, so 1.3 × cap = 13.07; the highest cap is 23. Hour 1 follows two negative
      hours of the previous month, and hours 2 and 4 follow only one.
    model: int_balancing__agc_lines
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,agc_kwh
          A,west,2026-09-01,1,-100
          A,west,2026-09-01,2,-100
          A,west,2026-09-01,3,-100
          A,west,2026-09-01,4,-100
          A,west,2026-09-01,5,100
          A,west,2026-09-01,6,0
      - input: ref('int_balancing__agc_history')
        format: csv
        rows: |
          subject_id,started_at
          A,2026-08-31 22:00:00
          A,2026-08-31 23:00:00
          A,2026-09-01 02:00:00
          B,2026-09-01 00:00:00
      - input: ref('int_balancing__directions')
        format: csv
        rows: |
          zone,operating_date,hour,direction
          west,2026-09-01,1,up
          west,2026-09-01,2,up
          west,2026-09-01,3,down
          west,2026-09-01,4,none
          west,2026-09-01,5,down
      - input: ref('int_balancing__tariff_hours')
        format: sql
        rows: select 'A' as subject_id, date '2026-09-01' as operating_date, range as hour, 10.05 as cap_tariff from range(7)
      - input: ref('int_balancing__cap_limits')
        format: sql
        rows: select date '2026-09-01' as operating_date, range as hour, 23.00 as up_price_limit from range(7)
    expect:
      format: csv
      rows: |
        hour,pricing_rule,price,amount
        1,agc_run,13.07,-1307.00
        2,agc_highest_cap,23.00,-2300.00
        3,agc_down_hour,13.07,-1307.00
        4,agc_highest_cap,23.00,-2300.00
        5,agc_purchase,0.01,1.00

  - name: storage_gets_back_exactly_what_it_paid
    description: >-
      §87-1, R10. A paid 1.00 for 100 kWh and sells 3 × 10 kWh: the running total is 0.33, 0.67, 1.00. B paid nothing.
    model: int_balancing__storage_lines
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,agc_storage_kwh
          A,west,renewable,2026-09-02,1,-10
          A,west,renewable,2026-09-01,2,-10
          A,north_south,renewable,2026-09-01,2,-10
          A,west,renewable,2026-09-03,3,100
          B,west,renewable,2026-09-01,4,-10
    expect:
      format: csv
      rows: |
        subject_id,zone,hour,price,amount
        A,north_south,2,0.03,-0.33
        A,west,2,0.03,-0.34
        A,west,1,0.03,-0.33
        A,west,3,0.01,1.00
        B,west,4,0.00,0.00

  - name: border_amounts_are_rounded_once_for_each_way
    description: §73, §75. 1 × 0.004 + 1 × 0.001 = 0.005 is a tie, though each part alone rounds to 0.
    model: int_balancing__border_lines
    given:
      - input: ref('stg_subjects')
        rows: [{subject_id: operator, kind: system_operator}, {subject_id: A, kind: grid}]
      - input: ref('int_balancing__border_prices')
        format: csv
        rows: |
          hour,country,deviation_kwh,unrounded_value
          1,RU,1,0.004
          1,KG,1,0.001
          1,UZ,-1000,-6505.1234567
          2,RU,0,0
    expect:
      format: csv
      rows: |
        subject_id,account,line_type,imbalance_kwh,amount
        operator,border,border_in,-2,-0.01
        operator,border,border_out,1000,6505.12

  - name: a_closed_line_keeps_its_price_while_its_type_and_sign_hold
    description: >-
      §140, R24. Hour 1: frequency control grew, at the closed 13.00. Hour 2: it changed sign, and is priced anew. Hour
      3: an unchanged storage sale keeps its amount, though that is not kWh × price. Hour 4: a changed one takes the
      closed price. Hour 5: a command turned an imbalance into an emergency line. Hour 6: a bid follows its new volume.
    model: int_balancing__priced_lines
    given:
      - {input: ref('int_balancing__stated_lines'), rows: []}
      - {input: ref('int_balancing__stated_terms'), rows: []}
      - input: ref('int_balancing__computed_lines')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,line_type,imbalance_kwh,price,amount
          A,west,main,2026-09-01,1,agc,-20,23.00,-460.00
          A,west,main,2026-09-01,2,agc,20,0.01,0.20
          A,west,main,2026-09-01,3,agc_storage,-3,0.02,-0.06
          A,west,main,2026-09-01,4,agc_storage,-9,0.02,-0.18
          A,west,main,2026-09-01,5,emergency,10,7.00,70.00
          A,west,main,2026-09-01,6,bid,-50,10.00,-277.78
      - input: source('balancing_ledger', 'closed_lines')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,line_type,imbalance_kwh,price,amount
          A,west,main,2026-09-01,1,agc,-10,13.00,-130.00
          A,west,main,2026-09-01,2,agc,-10,13.00,-130.00
          A,west,main,2026-09-01,3,agc_storage,-3,0.03,-0.10
          A,west,main,2026-09-01,4,agc_storage,-3,0.03,-0.10
          A,west,main,2026-09-01,5,imbalance,10,30.00,300.00
          A,west,main,2026-09-01,6,bid,-100,10.00,-1000.00
    expect:
      format: csv
      rows: |
        hour,price,amount,is_price_frozen
        1,13.00,-260.00,true
        2,0.01,0.20,false
        3,0.03,-0.10,true
        4,0.03,-0.27,true
        5,7.00,70.00,false
        6,10.00,-277.78,false

  - name: a_run_may_be_read_as_yielding_to_an_up_hour
    description: >-
      The other reading of R9. Hours 3 and 4 both follow two negative hours. The up hour takes the highest cap of 23,
      and the other 1.3 × 10.
    model: int_balancing__agc_lines
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          agc_run_outranks_up_hour,0,2026-09-01,1
      - input: ref('balancing_parameters')
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,agc_kwh
          A,west,2026-09-01,3,-100
          A,west,2026-09-01,4,-100
      - input: ref('int_balancing__agc_history')
        format: csv
        rows: |
          subject_id,started_at
          A,2026-09-01 00:00:00
          A,2026-09-01 01:00:00
          A,2026-09-01 02:00:00
      - input: ref('int_balancing__directions')
        format: csv
        rows: |
          zone,operating_date,hour,direction
          west,2026-09-01,3,up
          west,2026-09-01,4,none
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff
          A,2026-09-01,3,10
          A,2026-09-01,4,10
      - input: ref('int_balancing__cap_limits')
        format: csv
        rows: |
          operating_date,hour,up_price_limit
          2026-09-01,3,23
          2026-09-01,4,23
    expect:
      format: csv
      rows: |
        hour,pricing_rule,price
        3,agc_highest_cap,23
        4,agc_run,13
