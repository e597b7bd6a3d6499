unit_tests:
  - name: an_hour_sums_its_lines_by_role
    description: >-
      §92, appendix 8, R14, R15. The weight is V plus emergency, dispatch and hydro kWh on the carrying side: 500 + 7 in
      the up hour and 200 + 11 + 13 in the down hour. Grid and frequency-control kWh never count.
    model: int_balancing__hour_sums
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('stg_market_hours'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__directions')
        format: csv
        rows: |
          zone,operating_date,hour,direction,control_hour
          west,2026-09-01,1,up,false
          west,2026-09-01,2,down,true
          west,2026-09-01,3,none,true
      - input: ref('int_balancing__direct_lines')
        format: csv
        rows: |
          zone,operating_date,hour,line_type,imbalance_kwh,amount
          west,2026-09-01,1,bid,-100,-1000.00
          west,2026-09-01,1,imbalance,-20,-200.00
          west,2026-09-01,1,border_in,-30,-300.00
          west,2026-09-01,1,emergency,7,70.00
          west,2026-09-01,1,dispatch,-5,-50.00
          west,2026-09-01,1,grid,900,9000.00
          west,2026-09-01,1,agc,800,8.00
          west,2026-09-01,1,agc_storage,100,1.00
          west,2026-09-01,2,dispatch,-11,-110.00
          west,2026-09-01,2,hydro,-13,-130.00
      - input: ref('int_balancing__price_groups')
        format: csv
        rows: |
          zone,operating_date,hour,is_shortage,imbalance_kwh,equilibrium_value
          west,2026-09-01,1,true,500,5000.00
          west,2026-09-01,2,false,-200,2000.00
          west,2026-09-01,3,true,40,400.00
          west,2026-09-01,3,false,-60,900.00
    expect:
      format: csv
      rows: |
        hour,bid_amount,helper_amount,border_in_amount,agc_amount,carrying_kwh,weight_kwh,border_factor,excess_value,shortage_value
        1,1000.00,200.00,300.00,9.00,500,507,3,0,0
        2,0,0,0,0,200,224,1,0,0
        3,0,0,0,0,40,40,1,900.00,400.00

  - name: the_centre_amount_and_what_an_hour_must_cover
    description: >-
      §92, §96, §98, §99, R16. 100.00 and 10.00 are spread in thirds: 33.33 and 3.33. centre = 1 + 2 + 4 − 8 + 16 + 3.33
      − 33.33 = −15. Up: 1000 + 3 × 100 − 40 + 200 + 15. Down: 1000 + 40 − 100 + 200 − 15. None: 700 − 300 + 40 − 100 − 15.
    model: int_balancing__hour_terms
    given:
      - &open_month {input: "source('balancing_ledger', 'closed_zone_hours')", rows: []}
      - input: ref('int_balancing__trial_terms')
        rows: [{operating_amount: 100, psa_amount: 10, is_closed: false}]
      - input: ref('int_balancing__hour_sums')
        format: csv
        rows: |
          direction,weight_kwh,grid_amount,agc_amount,emergency_amount,dispatch_amount,hydro_amount,bid_amount,border_factor,border_in_amount,border_out_amount,helper_amount,shortage_value,excess_value
          up,5,1,2,4,-8,16,1000,3,100,40,200,0,0
          down,5,1,2,4,-8,16,1000,3,100,40,200,0,0
          none,5,1,2,4,-8,16,0,3,100,40,0,700,300
    expect:
      format: csv
      rows: |
        direction,operating_amount,psa_amount,centre_amount,amount_to_share
        up,33.33,3.33,-15.00,1475.00
        down,33.33,3.33,-15.00,1125.00
        none,33.33,3.33,-15.00,325.00

  - name: a_month_without_weight_spreads_nothing
    description: Appendix 8 §3-4.
    model: int_balancing__hour_terms
    given:
      - *open_month
      - input: ref('int_balancing__trial_terms')
        rows: [{operating_amount: 100, psa_amount: 10, is_closed: false}]
      - input: ref('int_balancing__hour_sums')
        rows: [{direction: up, weight_kwh: 0}]
    expect:
      rows: [{operating_amount: 0, psa_amount: 0}]

  - name: up_and_down_hours_share_their_cost_within_limits
    description: >-
      §92, §96, R24. Hour 1: T / V = 13 meets the floor of an own price of 10, and not that of 10.01. Hour 3: T / V = 7
      against ceilings of 7 and 6.993. Hours 4 and 5 come to 0 or less. In hours 6 and 7, V is 0. In hours 8 to 11,
      rounding T / V first would turn the comparison: 12.996 < 13, 13.014 > 13.013, 7.004 > 7 and 7.006 < 7.007.
    model: int_balancing__group_prices
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__price_terms')
        format: csv
        rows: |
          zone,operating_date,hour,direction,amount_to_share,carrying_kwh,cost_share_price
          west,2026-09-01,1,up,1300.00,100,13.00
          west,2026-09-01,2,up,0.42,12,0.04
          west,2026-09-01,3,down,700.00,100,7.00
          west,2026-09-01,4,down,-700.00,100,-7.00
          west,2026-09-01,5,down,0.49,100,0.00
          west,2026-09-01,6,up,9999.00,0,
          west,2026-09-01,7,down,-9999.00,0,
          west,2026-09-01,8,up,1299.60,100,13.00
          west,2026-09-01,9,up,1301.40,100,13.01
          west,2026-09-01,10,down,700.40,100,7.00
          west,2026-09-01,11,down,700.60,100,7.01
      - input: ref('int_balancing__price_groups')
        format: csv
        rows: |
          zone,operating_date,hour,is_shortage,own_price
          west,2026-09-01,1,true,10.00
          west,2026-09-01,1,true,10.01
          west,2026-09-01,2,true,0.01
          west,2026-09-01,3,false,10.00
          west,2026-09-01,3,false,9.99
          west,2026-09-01,4,false,10.00
          west,2026-09-01,5,false,10.00
          west,2026-09-01,6,true,10.00
          west,2026-09-01,7,false,10.00
          west,2026-09-01,8,true,10.00
          west,2026-09-01,9,true,10.01
          west,2026-09-01,10,false,10.00
          west,2026-09-01,11,false,10.01
    expect:
      format: csv
      rows: |
        hour,own_price,pricing_rule,price
        1,10.00,up_cost_share,13.00
        1,10.01,up_floor,13.01
        2,0.01,up_cost_share,0.04
        3,10.00,down_cost_share,7.00
        3,9.99,down_ceiling,6.99
        4,10.00,down_cost_share,0.01
        5,10.00,down_cost_share,0.01
        6,10.00,up_floor,13.00
        7,10.00,down_ceiling,7.00
        8,10.00,up_floor,13.00
        9,10.01,up_cost_share,13.01
        10,10.00,down_ceiling,7.00
        11,10.01,down_cost_share,7.01

  - name: an_hour_gives_its_cost_share_and_its_e
    description: >-
      §92, §98, R17. Hour 1 by the order's own formula: N = 1 and P = 3 give x = 2 and e = (2/1 − 2/3) / 2 = 2/3. Hour 2
      has N and P swapped. In hours 3 and 4, N or P is 0. Hour 5: 0.42 / 12 = 0.035 is a tie. In hour 6, V is 0.
    model: int_balancing__price_terms
    given:
      - {input: ref('int_balancing__market_hours'), rows: []}
      - input: ref('int_balancing__hour_terms')
        format: csv
        rows: |
          hour,direction,amount_to_share,carrying_kwh,excess_value,shortage_value
          1,none,2.00,0,1.00,3.00
          2,none,-2.00,0,3.00,1.00
          3,none,3.00,0,0,3.00
          4,none,-3.00,0,3.00,0
          5,up,0.42,12,0,0
          6,up,9.00,0,0,0
      - {input: ref('int_balancing__stated_terms'), rows: []}
    expect:
      format: csv
      rows: |
        hour,cost_share_price,e_numerator,e_denominator,is_estimated
        1,,80000,120000,false
        2,,-80000,120000,false
        3,,0,1,false
        4,,0,1,false
        5,0.04,0,1,false
        6,,0,1,false

  - name: hours_without_regulation_move_both_sides_by_e
    description: >-
      §98, R18. e is 2/3 in hour 1 and −2/3 in hour 2. In hour 3 it is 1.5, so a shortage comes below 0. In hours 4 and
      5 it is 0. Hour 6 has the fraction of an hour with billions of tenge: 2/3 again.
    model: int_balancing__group_prices
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__price_terms')
        format: csv
        rows: |
          zone,operating_date,hour,direction,e_numerator,e_denominator
          west,2026-09-01,1,none,2,3
          west,2026-09-01,2,none,-2,3
          west,2026-09-01,3,none,3,2
          west,2026-09-01,4,none,0,1
          west,2026-09-01,5,none,0,1
          west,2026-09-01,6,none,8000000000000000000000000,12000000000000000000000000
      - input: ref('int_balancing__price_groups')
        format: csv
        rows: |
          zone,operating_date,hour,is_shortage,own_price
          west,2026-09-01,1,false,10.00
          west,2026-09-01,1,true,10.00
          west,2026-09-01,2,false,10.00
          west,2026-09-01,2,true,10.00
          west,2026-09-01,3,false,10.00
          west,2026-09-01,3,true,10.00
          west,2026-09-01,4,true,10.00
          west,2026-09-01,5,false,10.00
          west,2026-09-01,6,false,10.00
    expect:
      format: csv
      rows: |
        hour,is_shortage,price
        1,false,16.67
        1,true,3.33
        2,false,3.33
        2,true,16.67
        3,false,25.00
        3,true,0.01
        4,true,10.00
        5,false,10.00
        6,false,16.67

  - name: what_an_hour_leaves_is_named
    description: >-
      §98-3, R19. Hour 1: T = 1,000 over 100 kWh, with c = 3 on 50: 40 × 13.013 + 60 × 10 − (1000 − 100) = 220.52, and
      rounding the floor to 13.01 loses 0.12. Hour 2: 1000 − 100 × 7 = 300. Hour 3: T ≤ 0 leaves no surplus, and the
      minimum price costs 100 × 5.01. Hour 4 has V = 0 and hour 5 no regulation: what they leave is unallocated.
    model: int_balancing__hour_results
    given:
      - input: ref('int_balancing__hour_terms')
        format: csv
        rows: |
          zone,operating_date,hour,direction,amount_to_share,carrying_kwh,border_in_amount,weighted_border_in_amount,direct_amount,psa_amount,operating_amount
          west,2026-09-01,1,up,1000.00,100,50.00,150.00,-880.00,5.00,25.00
          west,2026-09-01,2,down,1000.00,100,50.00,150.00,1000.00,0,0
          west,2026-09-01,3,down,-500.00,100,0,0,-500.00,0,0
          west,2026-09-01,4,up,800.00,0,0,0,-800.00,0,0
          west,2026-09-01,5,none,1000.00,100,0,0,0,0,0
      - input: ref('int_balancing__group_prices')
        format: csv
        rows: |
          zone,operating_date,hour,imbalance_kwh,pricing_rule,limit_price,formula_price,price
          west,2026-09-01,1,40,up_floor,13.013,13.01,13.01
          west,2026-09-01,1,60,up_cost_share,6.5,10.00,10.00
          west,2026-09-01,2,-100,down_ceiling,7,7.00,7.00
          west,2026-09-01,3,-100,down_cost_share,7,-5.00,0.01
          west,2026-09-01,5,100,no_regulation,,10.00,10.00
    expect:
      format: csv
      rows: |
        hour,surplus,rounding_amount,minimum_price_amount,unallocated_amount
        1,220.52,-0.12,0,0
        2,300.00,0,0,0
        3,0,0,-501.00,0
        4,0,0,0,-800.00
        5,0,0,0,1000.00

  - name: a_group_sums_its_real_lines
    description: §98. N counts sizes, 30 × 10 + 20 × 12. A hypothetical line needs its group's price, and adds nothing.
    model: int_balancing__price_groups
    given:
      - input: ref('int_balancing__sharing_lines')
        format: csv
        rows: |
          is_shortage,own_price,equilibrium_price,imbalance_kwh,is_hypothetical
          false,10.00,10.00,-30,false
          false,10.00,12.00,-20,false
          false,10.00,10.00,-999,true
          true,11.00,11.00,999,true
    expect:
      rows:
        - {own_price: 10, imbalance_kwh: -50, equilibrium_value: 540}
        - {own_price: 11, imbalance_kwh: 0, equilibrium_value: 0}

  - name: an_own_hour_is_estimated_only_without_its_term
    description: A published 0 is a value.
    model: int_balancing__price_terms
    given:
      - {input: ref('int_balancing__hour_terms'), rows: []}
      - input: ref('int_balancing__market_hours')
        format: csv
        rows: |
          hour,direction,cost_share_price,equilibrium_coefficient
          1,up,0,
          2,up,,
          3,none,,-0.25
          4,none,,
      - {input: ref('int_balancing__stated_terms'), rows: []}
    expect:
      format: csv
      rows: |
        hour,carrying_kwh,e_numerator,is_estimated
        1,1,0,false
        2,0,0,true
        3,0,-250000000000,false
        4,0,0,true
