unit_tests:
  - name: the_peak_is_the_greatest_hour_under_contract
    description: >-
      C19. Zones and accounts add up, the first of equal hours is named, and a day with no contract is left out. A day's
      volume is that of its contracts with the single buyer.
    model: int_capacity__peaks
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - &september {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('capacity_parameters')
      - {input: ref('int_capacity__parties'), rows: []}
      - input: ref('int_capacity__contract_days')
        format: csv
        rows: |
          subject_id,side,kind,operating_date,volume_mw
          A,consumer,single_buyer,2026-09-02,5
          A,consumer,single_buyer,2026-09-02,2
          A,consumer,bilateral,2026-09-02,100
          A,producer,single_buyer,2026-09-02,200
          A,consumer,single_buyer,2026-09-03,48
      - {input: ref('stg_bilateral_deliveries'), rows: []}
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,operating_date,hour,fact_consumption_kwh
          A,2026-09-01,1,99000
          A,2026-09-02,1,7000
          A,2026-09-02,2,4000
          A,2026-09-02,2,4001
          A,2026-09-02,3,8001
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id
          A
          B
          C
      - {input: ref('int_capacity__all_parties'), rows: []}
    expect:
      format: csv
      rows: |
        operating_date,day_contract_mw,peak_mw,peak_hour,covered_mw
        2026-09-02,7,8.001,2,0
        2026-09-03,48,0,,0

  - name: a_groups_producers_cover_their_share
    description: >-
      C21. P delivered 44 of 55 MW and C holds 22 of them, so 44 / 1.1 × 22 / 55 = 16. Q adds 10 / 1.1, and R has no
      volume. On the second day C holds only 11 MW of P.
    model: int_capacity__peaks
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('int_capacity__all_parties')
        format: csv
        rows: |
          subject_id,side,bilateral_mw,contract_days
          C,consumer,32,1
          P,producer,55,1
          Q,producer,10,1
          R,producer,0,1
      - input: ref('int_capacity__contract_days')
        format: csv
        rows: |
          subject_id,side,kind,seller_id,operating_date,volume_mw
          C,consumer,bilateral,P,2026-09-01,20
          C,consumer,bilateral,P,2026-09-01,2
          C,consumer,bilateral,Q,2026-09-01,10
          C,consumer,bilateral,R,2026-09-01,0
          C,consumer,bilateral,P,2026-09-02,11
      - input: ref('stg_bilateral_deliveries')
        format: csv
        rows: |
          subject_id,delivered_mw
          P,44
          Q,10
          R,0
      - input: ref('fct_imbalances')
        rows: []
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id
          A
          B
          C
    expect:
      format: csv
      rows: |
        operating_date,covered_mw
        2026-09-01,25.091
        2026-09-02,8

  - name: a_consumer_pays_in_steps_beyond_the_band
    description: >-
      C19. 100 MW is contracted, so the excess is the peak less 105, and the service 100 + n × (excess − 5). Each
      subject is named after its excess.
    model: fct_capacity_consumers
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('tax_parameters')
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,in_group,contract_mw,side,weighted_prices,price_weight,contract_days,month_days
          under,false,100,consumer,800000,1,30,30
          5.0,false,100,consumer,800000,1,30,30
          5.049,false,100,consumer,800000,1,30,30
          5.1,false,100,consumer,800000,1,30,30
          20.0,false,100,consumer,800000,1,30,30
          20.1,false,100,consumer,800000,1,30,30
          40.0,false,100,consumer,800000,1,30,30
          40.1,false,100,consumer,800000,1,30,30
          50.0,false,100,consumer,800000,1,30,30
          50.1,false,100,consumer,800000,1,30,30
      - input: ref('int_capacity__peaks')
        format: csv
        rows: |
          subject_id,peak_mw,covered_mw,day_contract_mw
          under,50,0,100
          5.0,110,0,100
          5.049,110.049,0,100
          5.1,110.1,0,100
          20.0,125,0,100
          20.1,125.1,0,100
          40.0,145,0,100
          40.1,145.1,0,100
          50.0,155,0,100
          50.1,155.1,0,100
      - input: ref('int_capacity__conduct')
        format: csv
        rows: |
          subject_id,mining_supply_days,mining_disconnection_days,unapproved_connection
          under,0,0,false
          5.0,0,0,false
          5.049,0,0,false
          5.1,0,0,false
          20.0,0,0,false
          20.1,0,0,false
          40.0,0,0,false
          40.1,0,0,false
          50.0,0,0,false
          50.1,0,0,false
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          under,consumer
          5.0,consumer
          5.049,consumer
          5.1,consumer
          20.0,consumer
          20.1,consumer
          40.0,consumer
          40.1,consumer
          50.0,consumer
          50.1,consumer
    expect:
      format: csv
      rows: |
        subject_id,excess_factor,actual_mw
        under,0,100
        5.0,0,100
        5.049,0,100
        5.1,1.3,100.1
        20.0,1.3,119.5
        20.1,1.5,122.7
        40.0,1.5,152.5
        40.1,1.7,159.7
        50.0,1.7,176.5
        50.1,2,190.2

  - name: a_group_consumer_pays_in_steps_on_its_whole_excess
    description: >-
      100 MW is contracted and 20 MW covered, so the service is 100 + n × (peak − 120).
    model: fct_capacity_consumers
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('tax_parameters')
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,in_group,contract_mw,side,weighted_prices,price_weight,contract_days,month_days
          under,true,100,consumer,800000,1,30,30
          5.0,true,100,consumer,800000,1,30,30
          5.1,true,100,consumer,800000,1,30,30
          20.0,true,100,consumer,800000,1,30,30
          20.1,true,100,consumer,800000,1,30,30
          40.0,true,100,consumer,800000,1,30,30
          40.1,true,100,consumer,800000,1,30,30
          50.0,true,100,consumer,800000,1,30,30
          50.1,true,100,consumer,800000,1,30,30
      - input: ref('int_capacity__peaks')
        format: csv
        rows: |
          subject_id,peak_mw,covered_mw,day_contract_mw
          under,110,20,100
          5.0,125,20,100
          5.1,125.1,20,100
          20.0,140,20,100
          20.1,140.1,20,100
          40.0,160,20,100
          40.1,160.1,20,100
          50.0,170,20,100
          50.1,170.1,20,100
      - input: ref('int_capacity__conduct')
        format: csv
        rows: |
          subject_id,mining_supply_days,mining_disconnection_days,unapproved_connection
          under,0,0,false
          5.0,0,0,false
          5.1,0,0,false
          20.0,0,0,false
          20.1,0,0,false
          40.0,0,0,false
          40.1,0,0,false
          50.0,0,0,false
          50.1,0,0,false
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          under,consumer
          5.0,consumer
          5.1,consumer
          20.0,consumer
          20.1,consumer
          40.0,consumer
          40.1,consumer
          50.0,consumer
          50.1,consumer
    expect:
      format: csv
      rows: |
        subject_id,excess_factor,actual_mw
        under,0,100
        5.0,0,100
        5.1,1.3,106.6
        20.0,1.3,126
        20.1,1.5,130.2
        40.0,1.5,160
        40.1,1.7,168.2
        50.0,1.7,185
        50.1,2,200.2

  - name: mining_and_connection_factors_multiply
    description: >-
      C20. A day is 1 + 100/30 = 13/3 and three days are 11. A supplier answers only for the supply, and a grid
      only for disconnection and the factor of 3: 30 × 11 × 3 = 990. A producer or a group's consumer takes none.
    model: fct_capacity_consumers
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('tax_parameters')
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,in_group,contract_mw,side,weighted_prices,price_weight,contract_days,month_days
          supplier,false,30,consumer,800000,1,30,30
          grid,false,30,consumer,800000,1,30,30
          connected,false,30,consumer,800000,1,30,30
          all,false,30,consumer,800000,1,30,30
          complex,false,30,consumer,800000,1,30,30
          grouped,true,30,consumer,800000,1,30,30
      - input: ref('int_capacity__peaks')
        format: csv
        rows: |
          subject_id,peak_mw,covered_mw,day_contract_mw
          supplier,0,0,30
          grid,0,0,30
          connected,0,0,30
          all,0,0,30
          complex,0,0,30
          grouped,0,0,30
      - input: ref('int_capacity__conduct')
        format: csv
        rows: |
          subject_id,mining_supply_days,mining_disconnection_days,unapproved_connection
          supplier,1,3,true
          grid,0,3,false
          connected,0,0,true
          all,1,3,true
          complex,1,0,true
          grouped,1,1,true
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          supplier,supplier
          grid,grid
          connected,grid
          all,grid
          complex,producer
          grouped,grid
    expect:
      format: csv
      rows: |
        subject_id,mining_factor,connection_factor,actual_mw
        supplier,4.3333333333,1,130
        grid,11,1,330
        connected,1,3,90
        all,11,3,990
        complex,1,1,30
        grouped,1,1,30

  - name: a_consumer_with_no_volume_pays_twice_its_peak
    description: >-
      C6. The price is 800,000 tenge and VAT 16%.
    model: fct_capacity_consumers
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('tax_parameters')
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,in_group,contract_mw,side,weighted_prices,price_weight,contract_days,month_days
          A,false,0,consumer,800000,1,30,30
          B,false,0,consumer,800000,1,30,30
      - input: ref('int_capacity__peaks')
        format: csv
        rows: |
          subject_id,peak_mw,covered_mw,day_contract_mw
          A,2.5,0,0
          B,0,0,0
      - input: ref('int_capacity__conduct')
        format: csv
        rows: |
          subject_id,mining_supply_days,mining_disconnection_days,unapproved_connection
          A,0,0,false
          B,0,0,false
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          A,consumer
          B,consumer
    expect:
      format: csv
      rows: |
        subject_id,excess_percent,actual_mw,contract_amount,amount,vat
        A,,5,0,4000000,640000
        B,,0,0,0,0

  - name: a_load_is_measured_against_the_volume_of_its_day
    description: >-
      C19. Each has 5 MW to the 15th and 48 MW after, a mean of 26.5. `within` is never above either. `early` takes 8 MW
      against 5: the excess is 8 - 5.25 = 2.75, or 55%, so it adds 2 × (2.75 - 0.25) = 5. Its later excess of 53.4 -
      50.4 = 3 is greater, but adds only 1.3 × (3 - 2.4). VAT is that of the month's last day, 20%.
    model: fct_capacity_consumers
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *september
      - input: ref('capacity_parameters')
      - input: ref('tax_parameters')
        format: csv
        rows: |
          parameter,value,valid_from,valid_to
          vat_rate,0.16,,2026-09-29
          vat_rate,0.2,2026-09-30,
      - input: ref('int_capacity__parties')
        format: csv
        rows: |
          subject_id,in_group,contract_mw,side,weighted_prices,price_weight,contract_days,month_days
          within,false,26.5,consumer,1000,1,30,30
          early,false,26.5,consumer,1000,1,30,30
      - input: ref('int_capacity__peaks')
        format: csv
        rows: |
          subject_id,operating_date,peak_hour,day_contract_mw,peak_mw,covered_mw
          within,2026-09-15,1,5,5,0
          within,2026-09-16,1,48,48,0
          within,2026-09-17,1,48,48,0
          early,2026-09-15,1,5,8,0
          early,2026-09-16,1,48,53.4,0
      - input: ref('int_capacity__conduct')
        format: csv
        rows: |
          subject_id
          within
          early
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          within,consumer
          early,consumer
    expect:
      format: csv
      rows: |
        subject_id,peak_date,day_contract_mw,peak_mw,excess_mw,actual_mw,contract_amount,amount,vat
        within,2026-09-16,48,48,0,26.5,26500,26500,5300
        early,2026-09-15,5,8,2.75,31.5,26500,31500,6300

  - name: a_peak_may_be_read_net_of_own_generation
    description: >-
      The other reading of C25. The complex takes 9,000 − 4,000 kWh in hour 1 and 6,000 in hour 2. Another subject's
      generation does not count.
    model: int_capacity__peaks
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          peak_nets_own_generation,1,2026-09-01,1
      - input: ref('capacity_parameters')
      - input: ref('stg_run')
        rows: [{month: 2026-09-01}]
      - {input: ref('int_capacity__parties'), rows: []}
      - {input: ref('stg_bilateral_deliveries'), rows: []}
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,industrial_complex
          complex,true
          other,false
      - input: ref('int_capacity__contract_days')
        format: csv
        rows: |
          subject_id,side,kind,operating_date,volume_mw
          complex,consumer,single_buyer,2026-09-01,5
          other,consumer,single_buyer,2026-09-01,5
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,operating_date,hour,fact_consumption_kwh,fact_generation_kwh
          complex,2026-09-01,1,9000,4000
          complex,2026-09-01,2,6000,0
          other,2026-09-01,1,9000,4000
      - {input: ref('int_capacity__all_parties'), rows: []}
    expect:
      format: csv
      rows: |
        subject_id,peak_mw,peak_hour
        complex,6,2
        other,9,1
