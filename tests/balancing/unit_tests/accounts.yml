unit_tests:
  - name: tariffs_hold_on_their_dates_and_hours
    description: Both ends of a period are inclusive, and a tariff with an hour holds in that hour only.
    model: int_balancing__tariff_hours
    given:
      - {input: ref('int_balancing__object_days'), rows: []}
      - {input: ref('int_balancing__published_tariffs'), rows: []}
      - input: ref('int_hours')
        format: csv
        rows: |
          operating_date,hour
          2026-09-14,24
          2026-09-15,1
          2026-09-15,2
      - input: ref('stg_tariffs')
        format: csv
        rows: |
          subject_id,kind,valid_from,valid_to,hour,price
          A,cap,2026-01-01,2026-09-14,,10.00
          A,cap,2026-09-15,,,11.00
          A,investment,2026-09-15,,2,7.00
    expect:
      format: csv
      rows: |
        operating_date,hour,cap_tariff,investment_tariff
        2026-09-14,24,10.00,
        2026-09-15,1,11.00,
        2026-09-15,2,11.00,7.00

  - name: caps_are_the_highest_and_lowest_tariff
    description: §34, with a premium of 0.
    model: int_balancing__cap_limits
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - {input: ref('int_balancing__market_hours'), rows: []}
      - {input: ref('stg_market_hours'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('int_balancing__tariff_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,cap_tariff,investment_tariff
          A,2026-04-01,1,8.15,
          B,2026-04-01,1,23.04,
          C,2026-04-01,1,,99.00
    expect:
      rows: [{up_price_limit: "23.04", down_price_limit: "8.15"}]

  - name: a_temporary_zone_includes_both_end_hours
    description: §110-113, across midnight.
    model: int_balancing__temporary_zone_hours
    given:
      - input: ref('int_hours')
        format: csv
        rows: |
          operating_date,hour
          2026-09-01,23
          2026-09-01,24
          2026-09-02,1
          2026-09-02,2
      - input: ref('stg_temporary_zones')
        rows: [{zone: south, region: zhambyl, from_date: 2026-09-01, from_hour: 24, to_date: 2026-09-02, to_hour: 1}]
    expect:
      format: csv
      rows: |
        region,zone,operating_date,hour
        zhambyl,south,2026-09-01,24
        zhambyl,south,2026-09-02,1

  - name: an_object_day_has_its_zone_contract_and_release
    description: §78, §107. An empty account is `supply` only for a supplier.
    model: int_balancing__object_days
    given:
      - input: ref('regions')
      - input: ref('int_hours')
        rows: [{operating_date: 2026-09-01}, {operating_date: 2026-09-02}]
      - input: ref('stg_subjects')
        rows: [{subject_id: S, kind: supplier}, {subject_id: P, kind: producer}]
      - input: ref('stg_objects')
        format: csv
        rows: |
          object_id,subject_id,region,account,valid_from,valid_to
          retail,S,aktobe,,,2026-09-01
          office,S,atyrau,main,2026-09-02,
          plant,P,abai,,,
      - input: ref('stg_renewable_contracts')
        rows: [{object_id: plant, valid_from: 2026-09-02, agc_storage: true}]
      - input: ref('stg_water_releases')
        rows: [{object_id: plant, valid_from: 2026-08-01, valid_to: 2026-09-01}]
    expect:
      format: csv
      rows: |
        object_id,operating_date,base_zone,marked_account,has_renewable_contract,agc_storage,in_water_release
        retail,2026-09-01,north_south,supply,false,false,false
        office,2026-09-02,west,main,false,false,false
        plant,2026-09-01,north_south,main,false,false,true
        plant,2026-09-02,north_south,main,true,true,false

  - name: an_object_hour_takes_the_first_account_that_applies
    description: >-
      §78, §88-2, §125, R2. Each object is named after its case. A release gives the hydro account unless the subject
      is a live member, or has an activated bid or a command in that zone.
    model: int_balancing__object_hours
    given:
      - input: ref('int_balancing__object_days')
        format: csv
        rows: |
          object_id,subject_id,region,base_zone,operating_date,technology,marked_account,has_renewable_contract,in_water_release
          waste,T,abai,north_south,2026-09-01,waste,investment,true,false
          renewable,T,abai,north_south,2026-09-01,hydro,main,true,true
          investment,T,abai,north_south,2026-09-01,load,investment,false,false
          intergovernmental,T,abai,north_south,2026-09-01,load,intergovernmental,false,false
          no_investment_tariff,A,abai,north_south,2026-09-01,load,investment,false,false
          no_intergovernmental_tariff,A,abai,north_south,2026-09-01,load,intergovernmental,false,false
          supply,A,abai,north_south,2026-09-01,hydro,supply,false,true
          release,A,abai,north_south,2026-09-01,hydro,main,false,true
          release_of_provider,provider,abai,north_south,2026-09-01,hydro,main,false,true
          release_of_member,member,abai,north_south,2026-09-01,hydro,main,false,true
          release_with_bid,bidder,abai,north_south,2026-09-01,hydro,main,false,true
          release_with_command,commanded,abai,north_south,2026-09-01,hydro,main,false,true
          release_in_other_zone,bidder,zhambyl,north_south,2026-09-01,hydro,main,false,true
      - input: ref('stg_schedules')
        format: sql
        rows: |
          select
            unnest([
              'waste', 'renewable', 'investment', 'intergovernmental', 'no_investment_tariff',
              'no_intergovernmental_tariff', 'supply', 'release', 'release_of_provider', 'release_of_member',
              'release_with_bid', 'release_with_command', 'release_in_other_zone', 'out_of_service'
            ]) as object_id,
            date '2026-09-01' as operating_date, 1 as hour, 0.000 as generation_kwh, 0.000 as consumption_kwh
      - {input: ref('stg_meter_readings'), rows: []}
      - {input: ref('stg_agc_imbalances'), rows: []}
      - {input: ref('int_balancing__estimated_readings'), rows: []}
      - input: ref('int_balancing__temporary_zone_hours')
        rows: [{region: zhambyl, zone: south, operating_date: 2026-09-01, hour: 1}]
      - input: ref('int_balancing__tariff_hours')
        rows: [{subject_id: T, operating_date: 2026-09-01, hour: 1, investment_tariff: 5, intergovernmental_tariff: 6}]
      - input: ref('int_balancing__activated_bids')
        rows: [{subject_id: bidder, zone: north_south, account: supply, operating_date: 2026-09-01, hour: 1}]
      - input: ref('int_balancing__commands')
        rows: [{subject_id: commanded, zone: north_south, account: supply, operating_date: 2026-09-01, hour: 1}]
      - input: ref('int_balancing__pool_hours')
        format: csv
        rows: |
          subject_id,zone,operating_date,hour,is_member
          member,north_south,2026-09-01,1,true
          provider,north_south,2026-09-01,1,false
      - {input: ref('int_balancing__stand_in_readings'), rows: []}
    expect:
      format: csv
      rows: |
        object_id,zone,account
        waste,north_south,waste
        renewable,north_south,renewable
        investment,north_south,investment
        intergovernmental,north_south,intergovernmental
        no_investment_tariff,north_south,main
        no_intergovernmental_tariff,north_south,main
        supply,north_south,supply
        release,north_south,hydro
        release_of_provider,north_south,hydro
        release_of_member,north_south,main
        release_with_bid,north_south,main
        release_with_command,north_south,main
        release_in_other_zone,south,hydro

  - name: a_monthly_remainder_is_spread_by_the_profile
    description: >-
      §80, R3. 110 − 100 leaves 10 kWh of generation: 10 × 1/4 = 2.5 and 10 × 3/4 = 7.5 round to 3 and 8. 1,001 kWh of
      consumption gives 250.25 and 750.75. The weight of a metered hour, and a day out of service, do not count.
    model: int_balancing__estimated_readings
    given:
      - {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - {input: ref('stg_objects'), rows: [{object_id: A}]}
      - input: ref('stg_monthly_readings')
        rows: [{object_id: A, generation_kwh: 110, consumption_kwh: 1001}]
      - input: ref('int_balancing__object_days')
        rows: [{object_id: A, operating_date: 2026-09-02}]
      - input: ref('int_balancing__day_totals')
        format: csv
        rows: |
          input,object_id,operating_date,generation_kwh,consumption_kwh
          meter_readings,A,2026-09-01,7,7
          meter_readings,A,2026-09-02,100,0
          schedules,A,2026-09-02,999,999
      - input: ref('int_balancing__missing_hours')
        format: csv
        rows: |
          input,object_id,region,operating_date,hour
          meter_readings,A,abai,2026-09-02,1
          meter_readings,A,abai,2026-09-02,2
      - input: ref('stg_load_profiles')
        format: csv
        rows: |
          region,operating_date,hour,weight
          abai,2026-09-02,1,0.0000000001
          abai,2026-09-02,2,0.0000000003
          abai,2026-09-02,3,5
    expect:
      rows: [{hour: 1, generation_kwh: 3, consumption_kwh: 250}, {hour: 2, generation_kwh: 8, consumption_kwh: 751}]

  - name: objects_are_summed_before_each_side_is_rounded
    description: >-
      §78. Plan: r0(100.25 + 0.25) − r0(10.4) = 101 − 10 = 91. Fact: r0(80.499) − r0(20.5) = 80 − 21 = 59. Frequency
      control is rounded apart for storage: −1.5 gives −2, and 2.5 gives 3.
    model: int_balancing__imbalances
    given:
      - input: ref('fct_object_hours')
        format: csv
        rows: |
          subject_id,account,agc_storage,agc_kwh,plan_generation_kwh,plan_consumption_kwh,fact_generation_kwh,fact_consumption_kwh
          A,main,false,-1.5,100.25,10.4,80.499,0
          A,main,true,2.5,0.25,0,0,20.5
          A,supply,false,0,0,50,0,40
    expect:
      format: csv
      rows: |
        account,plan_kwh,fact_kwh,imbalance_kwh,agc_kwh,agc_storage_kwh
        main,91,59,32,-2,3
        supply,-50,-40,-10,0,0

  - name: a_temporary_zone_suspends_a_provider_contract
    description: >-
      §130. In hour 2 an object of A sits in a temporary zone, so A leaves the pool and provider P has none. B's object
      there is of the other base zone, so B stays.
    model: int_balancing__pool_hours
    given:
      - input: ref('int_hours')
        format: csv
        rows: |
          operating_date,hour
          2026-09-01,1
          2026-09-01,2
      - input: ref('stg_provider_contracts')
        format: csv
        rows: |
          subject_id,provider_id,zone,valid_from,valid_to
          A,P,north_south,2026-09-01,
          B,Q,west,2026-08-01,2026-09-01
          ended,P,north_south,2026-08-01,2026-08-31
      - input: ref('int_balancing__object_days')
        format: csv
        rows: |
          subject_id,region,base_zone,operating_date
          A,zhambyl,north_south,2026-09-01
          A,abai,north_south,2026-09-01
          B,zhambyl,north_south,2026-09-01
      - input: ref('int_balancing__temporary_zone_hours')
        rows: [{region: zhambyl, zone: south, operating_date: 2026-09-01, hour: 2}]
    expect:
      format: csv
      rows: |
        subject_id,provider_id,hour,is_member
        A,P,1,true
        P,P,1,false
        B,Q,1,true
        B,Q,2,true
        Q,Q,1,false
        Q,Q,2,false

  - name: a_bid_is_activated_by_confirmed_stages_unless_annulled
    description: §27, §27-1, §31. 100.25 + 0.25 rounds to 101; 0.4 rounds to 0. A command for any account annuls.
    model: int_balancing__activated_bids
    given:
      - input: ref('stg_subjects')
        rows: [{subject_id: A, kind: supplier}]
      - input: ref('int_bids__standing')
        format: csv
        rows: |
          bid_id,subject_id,zone,operating_date,hour
          staged,A,west,2026-09-01,1
          unconfirmed,A,west,2026-09-01,2
          tiny,A,west,2026-09-01,3
          annulled,A,west,2026-09-01,4
          dispatched,A,west,2026-09-01,5
      - input: ref('int_balancing__activations')
        format: csv
        rows: |
          bid_id,volume_kwh,confirmed
          staged,100.25,true
          staged,0.25,true
          staged,500,false
          unconfirmed,500,false
          tiny,0.4,true
          annulled,500,true
          dispatched,500,true
      - input: ref('int_balancing__commands')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,has_emergency_command
          A,west,main,2026-09-01,4,true
          A,west,supply,2026-09-01,5,false
    expect:
      rows: [{bid_id: staged, account: supply, activated_kwh: 101}, {bid_id: dispatched, account: supply, activated_kwh: 500}]

  - name: an_activation_outranks_the_resulting_imbalance
    description: §29-31, R4, R5. 0.499 rounds to 0 and 0.5 does not; an emergency leaves the direction as it is.
    model: int_balancing__directions
    given:
      - {input: ref('int_balancing__market_hours'), rows: []}
      - {input: "source('balancing_ledger', 'closed_zone_hours')", rows: []}
      - input: ref('stg_zone_hours')
        format: csv
        rows: |
          zone,operating_date,hour,resulting_imbalance_kwh,emergency,system_unavailable
          west,2026-09-01,1,-900,false,false
          west,2026-09-01,2,0,false,false
          west,2026-09-01,3,0.499,false,false
          west,2026-09-01,4,0.5,false,false
          west,2026-09-01,5,-0.5,false,false
          west,2026-09-01,6,900,false,true
          west,2026-09-01,7,900,true,false
      - input: ref('int_balancing__activated_bids')
        format: csv
        rows: |
          zone,operating_date,hour,direction
          west,2026-09-01,1,up
          west,2026-09-01,2,down
    expect:
      format: csv
      rows: |
        hour,direction
        1,up
        2,down
        3,none
        4,up
        5,down
        6,none
        7,up

  - name: a_closed_month_keeps_its_directions
    description: §140. A command added since has annulled the bid that made the hour `up`.
    model: int_balancing__directions
    given:
      - {input: ref('int_balancing__market_hours'), rows: []}
      - {input: ref('int_balancing__activated_bids'), rows: []}
      - input: ref('stg_zone_hours')
        rows: [{zone: west, operating_date: 2026-09-01, hour: 1, resulting_imbalance_kwh: -900}]
      - input: source('balancing_ledger', 'closed_zone_hours')
        rows: [{zone: west, operating_date: 2026-09-01, hour: 1, direction: up}]
    expect:
      rows: [{direction: up}]

  - name: gaps_of_the_month_so_far_take_their_share_of_the_monthly_reading
    description: >-
      §80. The object is in service for 10 days, 240 hours, so two gaps take 2 / 240 of 2,400 kWh, whatever has been
      metered so far. The profile parts those 20 kWh 1 to 3.
    model: int_balancing__estimated_readings
    given:
      - {input: ref('stg_run'), rows: [{month: 2026-09-01, through_date: 2026-09-22}]}
      - {input: ref('stg_objects'), rows: [{object_id: A, valid_from: 2026-09-21}]}
      - {input: ref('stg_monthly_readings'), rows: [{object_id: A, generation_kwh: 0, consumption_kwh: 2400}]}
      - {input: ref('int_balancing__object_days'), rows: [{object_id: A, operating_date: 2026-09-21}]}
      - input: ref('int_balancing__day_totals')
        rows: [{input: meter_readings, object_id: A, operating_date: 2026-09-21, generation_kwh: 0, consumption_kwh: 99}]
      - input: ref('int_balancing__missing_hours')
        format: csv
        rows: |
          input,object_id,region,operating_date,hour
          meter_readings,A,abai,2026-09-21,1
          meter_readings,A,abai,2026-09-21,2
      - input: ref('stg_load_profiles')
        format: csv
        rows: |
          region,operating_date,hour,weight
          abai,2026-09-21,1,1
          abai,2026-09-21,2,3
    expect:
      rows: [{hour: 1, consumption_kwh: 5}, {hour: 2, consumption_kwh: 15}]

  - name: a_quarter_unexplained_is_still_a_whole_market
    description: The gaps are 15 + 10, and the resulting imbalances 60 + 40.
    model: int_balancing__market_gap
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - &whole_market {input: ref('stg_run'), rows: [{month: 2026-09-01, is_own: false}]}
      - {input: ref('int_balancing__zone_imbalances'), rows: []}
      - {input: ref('int_balancing__gap_objects'), rows: []}
      - input: ref('int_balancing__zone_days')
        rows:
          - {subjects_kwh: 45, resulting_kwh: 60, gap_kwh: 15, is_resulting_reversed: false}
          - {subjects_kwh: 30, resulting_kwh: 40, gap_kwh: 10, is_resulting_reversed: false}
    expect:
      rows: [{cause: null}]

  - name: over_a_quarter_unexplained_is_part_of_a_market
    description: The gaps are 15 + 11.
    model: int_balancing__market_gap
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - *whole_market
      - {input: ref('int_balancing__zone_imbalances'), rows: []}
      - {input: ref('int_balancing__gap_objects'), rows: []}
      - input: ref('int_balancing__zone_days')
        rows:
          - {subjects_kwh: 45, resulting_kwh: 60, gap_kwh: 15, is_resulting_reversed: false}
          - {subjects_kwh: 29, resulting_kwh: 40, gap_kwh: 11, is_resulting_reversed: false}
    expect:
      rows: [{cause: missing_subjects}]

  - name: a_gap_that_is_mostly_on_reversed_days_is_not_part_of_a_market
    description: The reversed day has 20 of the 39 kWh.
    model: int_balancing__market_gap
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - *whole_market
      - {input: ref('int_balancing__zone_imbalances'), rows: []}
      - {input: ref('int_balancing__gap_objects'), rows: []}
      - input: ref('int_balancing__zone_days')
        rows:
          - {subjects_kwh: 10, resulting_kwh: 10, gap_kwh: 20, is_resulting_reversed: true}
          - {subjects_kwh: 71, resulting_kwh: 90, gap_kwh: 19, is_resulting_reversed: false}
    expect:
      rows: [{cause: reversed_sign}]

  - name: a_published_term_counts_only_in_its_direction_and_a_held_zone
    description: §92, §96, §98.
    model: int_balancing__market_hours
    given:
      - input: ref('int_balancing__held_zone_hours')
        rows: [{zone: west, operating_date: 2026-09-01, hour: 1}, {zone: west, operating_date: 2026-09-01, hour: 2}]
      - input: ref('stg_market_hours')
        format: csv
        rows: |
          zone,operating_date,hour,direction,cost_share_price,equilibrium_coefficient
          west,2026-09-01,1,down,5.00,0.5
          west,2026-09-01,2,none,5.00,0.5
          south,2026-09-01,1,up,5.00,
    expect:
      format: csv
      rows: |
        hour,cost_share_price,equilibrium_coefficient
        1,5.00,
        2,,0.5

  - name: special_tariffs_come_from_the_same_hour_two_months_earlier
    description: Order 106 appendix 5. 12.345 is a tie. Other tariffs, other days and a negative price are left out.
    model: int_balancing__published_tariffs
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - *whole_market
      - &first_hour {input: ref('int_hours'), rows: [{operating_date: 2026-09-01, hour: 1}]}
      - input: source('balancing_ledger', 'earlier_special_tariffs')
        format: csv
        rows: |
          operating_date,hour,tariff,price
          2026-07-01,1,investment,12.345
          2026-07-01,1,intergovernmental,-0.01
          2026-07-01,1,green,30
          2026-07-02,1,investment,40
    expect:
      rows: [{kind: investment, price: "12.35"}]

  - name: a_gap_in_given_base_prices_is_not_filled_from_published_ones
    description: Hour 2 is given and hour 1 is not, so hour 1 stays empty, to be refused.
    model: int_balancing__base_prices
    given:
      - input: ref('balancing_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - *whole_market
      - *first_hour
      - {input: ref('stg_base_prices'), rows: [{operating_date: 2026-09-01, hour: 2, price: 20}]}
      - input: source('balancing_ledger', 'earlier_base_prices')
        rows: [{operating_date: 2026-07-01, hour: 1, base_price: 19}]
    expect:
      rows: [{hour: 1, base_price: null}]

  - name: an_activation_is_deemed_confirmed_while_the_system_is_down
    description: >-
      §27, R25. The system is unavailable in hour 2, so even a `false` counts there. An empty answer counts anywhere,
      and is a doubt in hour 1. A month that was closed with the parameter at 0, here 2 September, keeps its "no".
    model: int_balancing__activations
    given:
      - input: ref('int_rules__overrides')
        format: csv
        rows: |
          parameter,value,valid_from,precedence
          activation_presumed_confirmed,0,2026-09-02,1
      - input: ref('balancing_parameters')
      - input: ref('stg_bids')
        format: csv
        rows: |
          bid_id,zone,operating_date,hour
          A,west,2026-09-01,1
          B,west,2026-09-01,2
          C,west,2026-09-02,2
      - input: ref('stg_zone_hours')
        format: csv
        rows: |
          zone,operating_date,hour,system_unavailable
          west,2026-09-01,1,false
          west,2026-09-01,2,true
          west,2026-09-02,2,true
      - input: ref('stg_activations')
        format: csv
        rows: |
          bid_id,minute,confirmed
          A,1,true
          A,2,false
          A,3,
          B,1,false
          B,2,
          C,1,false
          C,2,
    expect:
      format: csv
      rows: |
        bid_id,minute,confirmed,is_unanswered
        A,1,true,false
        A,2,false,false
        A,3,true,true
        B,1,true,false
        B,2,true,false
        C,1,false,false
        C,2,false,false
