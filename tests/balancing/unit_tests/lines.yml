unit_tests:
  - name: a_remainder_goes_to_the_first_line_type_that_applies
    description: §61, §66, §84, §88, §98-2, §98-4, §125, R6, R7, R26. Each hour is one case.
    model: int_balancing__remainders
    given:
      - {input: ref('stg_market_hours'), rows: []}
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind,fixed_grid_price
          buyer,single_buyer,false
          operator,system_operator,false
          plant,producer,false
          grid,grid,false
          concession,grid,true
      - input: ref('int_balancing__imbalances')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,account,imbalance_kwh,agc_kwh,agc_storage_kwh
          plant,west,2026-09-01,1,main,100,0,0
          plant,west,2026-09-01,1,supply,100,0,0
          plant,west,2026-09-01,2,renewable,-100,0,0
          plant,west,2026-09-01,2,waste,-100,0,0
          plant,west,2026-09-01,3,main,-100,30,10
          plant,west,2026-09-01,4,main,-100,-130,0
          plant,west,2026-09-01,5,main,100,0,0
          plant,west,2026-09-01,6,main,-100,0,0
          plant,west,2026-09-01,7,main,100,0,0
          plant,west,2026-09-01,8,hydro,100,0,0
          plant,west,2026-09-01,8,investment,100,0,0
          grid,west,2026-09-01,9,main,100,0,0
          grid,west,2026-09-01,9,supply,100,0,0
          grid,west,2026-09-01,10,main,100,0,0
          grid,west,2026-09-01,11,main,100,0,0
          grid,west,2026-09-01,12,main,100,0,0
          operator,west,2026-09-01,13,main,100,0,0
          concession,west,2026-09-01,13,main,100,0,0
      - input: ref('int_balancing__commands')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,account,has_emergency_command,has_dispatch_command
          plant,west,2026-09-01,1,main,true,true
          plant,west,2026-09-01,2,renewable,true,true
          plant,west,2026-09-01,2,waste,true,false
          plant,west,2026-09-01,3,main,false,true
          plant,west,2026-09-01,6,main,false,true
          plant,west,2026-09-01,7,main,false,true
          grid,west,2026-09-01,10,main,true,false
          grid,west,2026-09-01,12,main,true,false
      - input: ref('int_balancing__activated_bids')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,account,direction
          plant,west,2026-09-01,3,main,up
          plant,west,2026-09-01,4,main,up
          plant,west,2026-09-01,5,main,down
          plant,west,2026-09-01,6,main,down
      - input: ref('int_balancing__pool_hours')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,provider_id
          plant,west,2026-09-01,8,plant
          grid,west,2026-09-01,11,provider
          grid,west,2026-09-01,12,provider
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('stg_run')
        rows: [{is_own: false}]
    expect:
      format: csv
      rows: |
        subject_id,hour,account,remainder_kwh,line_type,has_fixed_grid_price,pool_subject_id,pool_account
        plant,1,main,100,emergency,false,,
        plant,1,supply,100,imbalance,false,,
        plant,2,renewable,-100,imbalance,false,buyer,renewable
        plant,2,waste,-100,emergency,false,buyer,waste
        plant,3,main,-140,dispatch,false,,
        plant,4,main,30,imbalance,false,,
        plant,5,main,100,bid,false,,
        plant,6,main,-100,dispatch,false,,
        plant,7,main,100,imbalance,false,,
        plant,8,hydro,100,hydro,false,,
        plant,8,investment,100,imbalance,false,,
        grid,9,main,100,grid,false,,
        grid,9,supply,100,imbalance,false,,
        grid,10,main,100,grid,true,,
        grid,11,main,100,imbalance,false,provider,pool
        grid,12,main,100,emergency,true,provider,pool
        operator,13,main,100,grid,true,,
        concession,13,main,100,grid,true,,

  - name: a_pool_adds_ordinary_remainders_and_all_plans
    description: >-
      §125-126, R12. 100 − 30 = 70 kWh against 1,000 − 400 + 50 + 7 = 657: the bid's plan counts and its kWh do not. A
      pool that nets to 0, like any line of 0 kWh, is left out.
    model: int_balancing__pooled_lines
    given:
      - input: ref('int_balancing__remainders')
        format: csv
        rows: |
          subject_id,hour,account,line_type,remainder_kwh,plan_kwh,pool_subject_id,pool_account,operating_date
          A,1,main,imbalance,100,1000,P,pool,2026-09-01
          P,1,supply,imbalance,-30,-400,P,pool,2026-09-01
          B,1,main,bid,-500,50,P,pool,2026-09-01
          C,1,main,imbalance,0,7,P,pool,2026-09-01
          A,2,main,imbalance,5,10,P,pool,2026-09-01
          B,2,main,imbalance,-5,10,P,pool,2026-09-01
          alone,1,main,imbalance,9,10,,,2026-09-01
          alone,2,main,imbalance,0,10,,,2026-09-01
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_hours')
        rows: [{operating_date: 2026-09-01}]
    expect:
      format: csv
      rows: |
        subject_id,hour,account,line_type,imbalance_kwh,plan_kwh
        P,1,pool,imbalance,70,657
        B,1,main,bid,-500,50
        alone,1,main,imbalance,9,10

  - name: industrial_complexes_do_not_price_a_pool
    description: §129, R13.
    model: int_balancing__pool_tariffs
    given:
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,industrial_complex
          P,false
          A,false
          B,false
          complex,true
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff
          P,2026-09-01,1,20.00
          A,2026-09-01,1,12.00
          B,2026-09-01,1,11.00
          complex,2026-09-01,1,5.00
      - input: ref('int_balancing__pool_hours')
        format: csv
        rows: |
          subject_id,provider_id,zone,operating_date,hour,is_member
          P,P,west,2026-09-01,1,false
          A,P,west,2026-09-01,1,true
          B,P,west,2026-09-01,1,true
          complex,P,west,2026-09-01,1,true
          complex,complex,north_south,2026-09-01,1,false
          A,complex,north_south,2026-09-01,1,true
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
    expect:
      format: csv
      rows: |
        subject_id,provider_cap_tariff,member_cap_tariff
        P,20.00,11.00
        complex,,12.00

  - name: the_own_price_comes_from_the_first_source_that_applies
    description: >-
      §90-98-2, R13, with a base price of 20. An intergovernmental shortage takes the greater of tariff and base price,
      an excess the lesser, and an emergency line the tariff itself.
    model: int_balancing__own_prices
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('int_balancing__hypothetical_lines'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__directions')
        rows: [{zone: west, operating_date: 2026-09-01, hour: 1, direction: up}]
      - input: ref('int_balancing__base_prices')
        rows: [{operating_date: 2026-09-01, hour: 1, base_price: 20}]
      - input: ref('stg_subjects')
        format: sql
        rows: |
          select unnest(['low', 'high', 'plain', 'provider', 'agent']) as subject_id, 'consumer' as kind
          union all select 'buyer', 'single_buyer'
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff,investment_tariff,intergovernmental_tariff
          low,2026-09-01,1,13.00,7.00,15.00
          high,2026-09-01,1,,,25.00
          buyer,2026-09-01,1,9.00,,
          agent,2026-09-01,1,5.00,,
      - input: ref('int_balancing__pool_tariffs')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,provider_cap_tariff,member_cap_tariff
          provider,west,2026-09-01,1,14.00,11.00
          agent,west,2026-09-01,1,,11.00
          buyer,west,2026-09-01,1,,11.00
      - input: ref('int_balancing__pooled_lines')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,account,line_type,imbalance_kwh
          low,west,2026-09-01,1,investment,imbalance,1
          low,west,2026-09-01,1,intergovernmental,imbalance,2
          low,west,2026-09-01,1,intergovernmental,imbalance,-3
          high,west,2026-09-01,1,intergovernmental,imbalance,4
          high,west,2026-09-01,1,intergovernmental,imbalance,-5
          low,west,2026-09-01,1,intergovernmental,emergency,6
          high,west,2026-09-01,1,intergovernmental,emergency,-7
          low,west,2026-09-01,1,main,imbalance,8
          plain,west,2026-09-01,1,main,imbalance,9
          provider,west,2026-09-01,1,pool,imbalance,10
          agent,west,2026-09-01,1,pool,imbalance,11
          plain,west,2026-09-01,1,pool,imbalance,12
          buyer,west,2026-09-01,1,renewable,imbalance,13
          buyer,west,2026-09-01,1,pool,imbalance,14
    expect:
      format: csv
      rows: |
        imbalance_kwh,own_price,own_price_source
        1,7.00,investment_tariff
        2,20.00,base_price
        -3,15.00,intergovernmental_tariff
        4,25.00,intergovernmental_tariff
        -5,20.00,base_price
        6,15.00,intergovernmental_tariff
        -7,25.00,intergovernmental_tariff
        8,13.00,cap_tariff
        9,20.00,base_price
        10,14.00,cap_tariff
        11,11.00,member_cap_tariff
        12,20.00,base_price
        13,20.00,base_price
        14,20.00,base_price

  - name: own_prices_change_on_the_first_of_october
    description: >-
      §90 1-1) and §98 1-2), 1-3), in hours without regulation and with a base price of 20. From 2026-10-01 a supply
      account takes targeted support or else the base price, not its cap tariff. Before it, special tariffs count in
      N and P but do not price an imbalance line.
    model: int_balancing__own_prices
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('int_balancing__hypothetical_lines'), rows: []}
      - input: ref('balancing_parameters')
      - {input: ref('int_balancing__pool_tariffs'), rows: []}
      - input: ref('int_balancing__directions')
        format: csv
        rows: |
          zone,operating_date,hour,direction
          west,2026-09-30,1,none
          west,2026-10-01,1,none
      - input: ref('int_balancing__base_prices')
        format: csv
        rows: |
          operating_date,hour,base_price
          2026-09-30,1,20.00
          2026-10-01,1,20.00
      - input: ref('stg_subjects')
        rows: [{subject_id: A, kind: supplier}, {subject_id: B, kind: supplier}]
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff,targeted_support_price,investment_tariff,intergovernmental_tariff
          A,2026-09-30,1,,9.00,7.00,25.00
          A,2026-10-01,1,,9.00,7.00,25.00
          B,2026-09-30,1,13.00,,8.00,
          B,2026-10-01,1,13.00,,8.00,
      - input: ref('int_balancing__pooled_lines')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,account,line_type,imbalance_kwh
          A,west,2026-09-30,1,supply,imbalance,1
          A,west,2026-10-01,1,supply,imbalance,2
          B,west,2026-09-30,1,supply,imbalance,3
          B,west,2026-10-01,1,supply,imbalance,4
          B,west,2026-09-30,1,investment,imbalance,5
          B,west,2026-10-01,1,investment,imbalance,6
          A,west,2026-09-30,1,intergovernmental,imbalance,7
          A,west,2026-10-01,1,intergovernmental,imbalance,8
          A,west,2026-09-30,1,investment,emergency,9
    expect:
      format: csv
      rows: |
        imbalance_kwh,own_price,equilibrium_price
        1,20.00,20.00
        2,9.00,9.00
        3,13.00,13.00
        4,20.00,20.00
        5,13.00,8.00
        6,8.00,8.00
        7,20.00,25.00
        8,25.00,25.00
        9,7.00,7.00

  - name: a_dispatch_command_outranks_an_activated_bid
    description: >-
      §98-4, R26. All 500 kWh of the excess go to the command. With dispatch_outranks_bid at 0, from 2 September, they
      go to the bid. Hour 2 has the bid alone.
    model: int_balancing__remainders
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          dispatch_outranks_bid,0,2026-09-02,1
      - input: ref('balancing_parameters')
      - {input: ref('stg_market_hours'), rows: []}
      - {input: ref('int_balancing__pool_hours'), rows: []}
      - input: ref('stg_subjects')
        rows: [{subject_id: P, kind: producer}]
      - input: ref('int_balancing__imbalances')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,imbalance_kwh,agc_kwh,agc_storage_kwh
          P,west,main,2026-09-01,1,-500,0,0
          P,west,main,2026-09-01,2,-500,0,0
          P,west,main,2026-09-02,1,-500,0,0
      - input: ref('int_balancing__commands')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,has_dispatch_command
          P,west,main,2026-09-01,1,true
          P,west,main,2026-09-02,1,true
      - input: ref('int_balancing__activated_bids')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,direction
          P,west,main,2026-09-01,1,up
          P,west,main,2026-09-01,2,up
          P,west,main,2026-09-02,1,up
      - input: ref('stg_run')
        rows: [{is_own: false}]
    expect:
      format: csv
      rows: |
        operating_date,hour,remainder_kwh,line_type
        2026-09-01,1,-500,dispatch
        2026-09-01,2,-500,bid
        2026-09-02,1,-500,bid

  - name: a_pools_plan_may_be_read_without_its_idle_accounts
    description: The other reading of R12. Only A puts anything in, so the plan is its 1,000 and not 1,000 + 50 + 7.
    model: int_balancing__pooled_lines
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          pool_plan_counts_idle_accounts,0,2026-09-01,1
      - input: ref('balancing_parameters')
      - input: ref('int_hours')
        rows: [{operating_date: 2026-09-01}]
      - input: ref('int_balancing__remainders')
        format: csv
        rows: |
          subject_id,operating_date,line_type,remainder_kwh,plan_kwh,pool_subject_id,pool_account
          A,2026-09-01,imbalance,100,1000,P,pool
          B,2026-09-01,bid,-500,50,P,pool
          C,2026-09-01,imbalance,0,7,P,pool
    expect:
      format: csv
      rows: |
        subject_id,imbalance_kwh,plan_kwh
        P,100,1000
        B,-500,50

  - name: a_pool_may_be_read_as_taking_the_highest_cap
    description: The other reading of R13.
    model: int_balancing__pool_tariffs
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          pool_takes_lowest_cap,0,2026-09-01,1
      - input: ref('balancing_parameters')
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id
          A
          B
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff
          A,2026-09-01,1,12.00
          B,2026-09-01,1,11.00
      - input: ref('int_balancing__pool_hours')
        format: csv
        rows: |
          subject_id,provider_id,operating_date,hour,is_member
          A,P,2026-09-01,1,true
          B,P,2026-09-01,1,true
    expect:
      format: csv
      rows: |
        subject_id,member_cap_tariff
        P,12.00
