unit_tests:
  - name: an_hour_gathers_the_warehouses_own_facts
    description: >-
      C3, C8. Generation adds up over zones, without contracted renewables. An up bid counts whatever its volume,
      but not if it is cancelled or otherwise invalid. Only estimated generation makes an hour estimated, and not the
      load of 1 kW in hour 1 (C14). A statement on a day with no contract is left out.
    model: int_capacity__hour_facts
    given:
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,side,total_mw
          A,producer,100
      - input: ref('int_capacity__contract_days')
        format: csv
        rows: |
          subject_id,side,kind,operating_date,volume_mw
          A,producer,single_buyer,2026-09-01,60
          A,producer,bilateral,2026-09-01,7
          A,producer,bilateral,2026-09-01,3
          A,producer,regulation,2026-09-01,3
          A,producer,regulation,2026-09-01,1
          A,producer,regulation,2026-09-02,4
      - input: ref('stg_capacity_statements')
        format: csv
        rows: |
          subject_id,operating_date,hour,ordered_above
          A,2026-09-01,1,false
          A,2026-09-01,2,false
          A,2026-09-01,3,true
          A,2026-09-02,1,false
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,plan_generation_kwh,fact_generation_kwh
          A,west,main,2026-09-01,1,50000,50001
          A,north_south,hydro,2026-09-01,1,2000,3000
          A,west,renewable,2026-09-01,1,9000,9000
          A,west,main,2026-09-01,2,1000,1000
      - input: ref('int_balancing__object_days')
        format: csv
        rows: |
          object_id,subject_id,operating_date,has_renewable_contract
          unit,A,2026-09-01,false
          load,A,2026-09-01,false
          solar,A,2026-09-01,true
      - input: ref('int_balancing__estimated_readings')
        format: csv
        rows: |
          object_id,operating_date,hour,generation_kwh,consumption_kwh
          load,2026-09-01,1,0,1
          solar,2026-09-01,1,9000,0
          unit,2026-09-01,2,1000,0
      - input: ref('int_bids__validity')
        format: csv
        rows: |
          subject_id,operating_date,hour,direction,volume_kwh,is_cancelled,is_within_price_limits,is_on_time,is_in_zone,may_bid,meets_minimum_volume
          A,2026-09-01,1,up,900,false,true,true,true,true,true
          A,2026-09-01,1,up,100,false,true,true,true,true,false
          A,2026-09-01,1,down,500,false,true,true,true,true,true
          A,2026-09-01,1,down,300,false,true,true,true,true,true
          A,2026-09-01,2,up,1,true,true,true,true,true,true
          A,2026-09-01,2,up,2,false,false,true,true,true,true
          A,2026-09-01,2,up,4,false,true,false,true,true,true
          A,2026-09-01,2,up,8,false,true,true,false,true,true
          A,2026-09-01,2,up,16,false,true,true,true,false,true
          A,2026-09-01,2,down,32,false,true,true,true,true,false
          A,2026-09-01,3,up,0,false,true,true,true,true,false
      - input: ref('int_bids__terms')
        format: csv
        rows: |
          subject_id,direction,operating_date,ramp_mw_per_minute,preparation_minutes
          A,up,2026-09-01,2,10
          A,down,2026-09-01,3,10
          A,up,2026-09-02,2,10
      - input: ref('stg_commands')
        format: csv
        rows: |
          subject_id,operating_date,hour
          A,2026-09-01,2
    expect:
      format: csv
      rows: |
        hour,committed_mw,regulation_range_mw,plan_mw,fact_mw,is_estimated,is_ordered,up_bid_kwh,down_bid_kwh,ramp_mw_per_minute,execution_minutes
        1,110,4,52,53.001,false,false,1000,800,2,50
        2,110,4,1,1,true,true,,,2,50
        3,110,4,0,0,false,true,0,,2,50

  - name: least_up_regulation_follows_paragraph_40
    description: >-
      Hour 1 is bound by the committed power and hour 2 by working power; hour 3 would be negative. At 2 MW a minute for
      50 minutes, 12 MW is 12 × (50 − 3) × 1000 / 60 = 9,400 kWh, and 6 MW is 4,850. The power is first
      rounded to a tenth, so 11.95 is 12, and 11.949 is 11.9 × (50 − 2.975) × 1000 / 60 = 9,327.
    model: int_capacity__judged_hours
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - &september {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('capacity_parameters')
      - input: ref('int_capacity__hour_facts')
        format: csv
        rows: |
          hour,committed_mw,working_mw,plan_mw,secondary_regulation_mw,ramp_mw_per_minute,execution_minutes
          1,100,120,85,3,2,50
          2,100,94,85,3,2,50
          3,100,87.999,85,3,2,50
          4,100,88.001,85,3,2,50
          5,100,99.95,85,3,2,50
          6,100,99.949,85,3,2,50
    expect:
      format: csv
      rows: |
        hour,minimum_up_mw,minimum_up_kwh
        1,12,9400
        2,6,4850
        3,0,0
        4,0.001,0
        5,11.95,9400
        6,11.949,9327

  - name: k2_counts_absent_and_short_bids
    description: >-
      C8. The least bid is 9,400 kWh in hours 1 to 3. Running flat out in hours 4 and 5 it is 0: a bid is owed all
      the same, and one for 0 kWh will do.
    model: int_capacity__judged_hours
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('int_capacity__hour_facts')
        format: csv
        rows: |
          hour,committed_mw,working_mw,plan_mw,secondary_regulation_mw,ramp_mw_per_minute,execution_minutes,up_bid_kwh,down_bid_kwh
          1,100,100,88,0,2,50,9400,825
          2,100,100,88,0,2,50,9399,825
          3,100,100,88,0,2,50,9400,
          4,100,100,100,0,2,50,,825
          5,100,100,100,0,2,50,0,825
    expect:
      format: csv
      rows: |
        hour,lacks_up_bid,lacks_down_bid
        1,false,false
        2,true,false
        3,false,true
        4,true,false
        5,false,false

  - name: k5_counts_plans_below_what_was_asked_and_possible
    description: >-
      C13. Pairs of hours lie on both sides of the request, of working power, of the regulation range and of the
      minimum.
    model: int_capacity__judged_hours
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('int_capacity__hour_facts')
        format: csv
        rows: |
          hour,minimum_mw,working_mw,regulation_range_mw,requested_mw,plan_mw
          1,30,100,0,80,80
          2,30,100,0,80,79.999
          3,30,100,0,120,100
          4,30,100,0,120,99.999
          5,30,100,10,120,90
          6,30,100,10,120,89.999
          7,30,100,0,29.999,0
          8,30,100,0,30,0
    expect:
      format: csv
      rows: |
        hour,is_unplanned
        1,false
        2,true
        3,false
        4,true
        5,false
        6,true
        7,false
        8,true

  - name: k8_counts_generation_over_one_percent_above_working_power
    description: >-
      C14. Exactly 1% is allowed. An ordered or estimated hour is passed over.
    model: int_capacity__judged_hours
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('int_capacity__hour_facts')
        format: csv
        rows: |
          hour,working_mw,fact_mw,is_ordered,is_estimated
          1,100,101,false,false
          2,100,101.001,false,false
          3,100,150,true,false
          4,100,150,false,true
          5,0,0,false,false
          6,0,0.001,false,false
    expect:
      format: csv
      rows: |
        hour,is_above_working
        1,false
        2,true
        3,false
        4,false
        5,false
        6,true

  - name: k2_k5_and_k8_are_shares_of_the_month
    description: >-
      k2 takes the worse direction: 718 / 720 for A, and 743 / 744 for B in a 31-day month. k8 counts days, not hours.
    model: int_capacity__hour_coefficients
    given:
      - input: ref('int_capacity__judged_hours')
        format: csv
        rows: |
          month,subject_id,operating_date,lacks_up_bid,lacks_down_bid,is_unplanned,is_above_working
          2026-09-01,A,2026-09-01,true,false,true,true
          2026-09-01,A,2026-09-01,true,false,true,true
          2026-09-01,A,2026-09-02,false,true,true,false
          2026-10-01,B,2026-10-01,false,true,false,true
          2026-10-01,B,2026-10-02,false,false,false,true
          2026-09-01,C,2026-09-01,false,false,false,false
    expect:
      format: csv
      rows: |
        subject_id,k2,k5,k8
        A,0.9972222222,0.9958333333,0.9666666667
        B,0.9986559140,1,0.9354838710
        C,1,1,1
