unit_tests:
  - name: parties_say_what_a_contract_is
    description: >-
      A bilateral contract has two sides and any other one. Both ends of a period are inclusive.
    model: int_capacity__contract_sides
    given:
      - input: ref('int_hours')
        format: csv
        rows: |
          operating_date
          2026-09-14
          2026-09-15
          2026-09-15
      - input: ref('stg_subjects')
        format: csv
        rows: |
          subject_id,kind
          P,producer
          C,consumer
          SB,single_buyer
          SO,system_operator
      - input: ref('stg_capacity_contracts')
        format: csv
        rows: |
          seller_id,buyer_id,volume_mw,valid_from,valid_to
          P,SB,1,,2026-09-14
          SB,C,2,2026-09-15,
          P,C,3,2026-09-15,2026-09-15
          P,SO,4,2026-09-15,
          SB,SO,5,2026-09-15,
          P,SB,6,2026-09-16,
    expect:
      format: csv
      rows: |
        subject_id,side,kind,operating_date,volume_mw
        P,producer,single_buyer,2026-09-14,1
        C,consumer,single_buyer,2026-09-15,2
        P,producer,bilateral,2026-09-15,3
        C,consumer,bilateral,2026-09-15,3
        P,producer,regulation,2026-09-15,4
        SO,consumer,single_buyer,2026-09-15,5

  - name: volumes_and_prices_are_weighted_by_days
    description: >-
      C2, C6. A has 100 MW at 500 on two days and 50 MW at 800 on one of them: 250 MW-days worth 140,000. Z has 0 MW, so
      its prices weigh by days. A regulation contract adds no day. The last terms in force in the month hold.
    model: int_capacity__all_parties
    given:
      - &september {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('int_capacity__contract_sides')
        format: csv
        rows: |
          subject_id,side,kind,operating_date,volume_mw,price
          A,producer,single_buyer,2026-09-01,100,500
          A,producer,single_buyer,2026-09-02,100,500
          A,producer,single_buyer,2026-09-02,50,800
          A,producer,bilateral,2026-09-02,4,
          A,producer,bilateral,2026-09-02,3,
          A,producer,regulation,2026-09-03,9,
          Z,consumer,single_buyer,2026-09-01,0,600.01
          Z,consumer,single_buyer,2026-09-02,0,700
          Y,consumer,single_buyer,2026-09-01,1,600
          R,producer,regulation,2026-09-03,9,
      - input: ref('stg_capacity_terms')
        format: csv
        rows: |
          subject_id,group_id,total_mw,valid_from,valid_to
          A,,10,,2026-09-29
          A,G,20,2026-09-30,2026-09-30
          A,,30,2026-10-01,
          Z,G,,,2026-08-31
          Y,G,,,2026-09-01
    expect:
      format: csv
      rows: |
        subject_id,contract_days,contract_mw,bilateral_mw,weighted_prices,price_weight,in_group,total_mw
        A,2,125,3.5,140000,250,true,20
        Z,2,0,0,1300.01,2,false,
        Y,1,1,0,600,1,true,

  - name: the_latest_word_on_a_violation_holds
    description: >-
      A is remembered, B restated and C withdrawn.
    model: stg_capacity_violations
    given:
      - {input: ref('stg_domains'), rows: [{has_capacity: true}]}
      - *september
      - input: source('capacity', 'capacity_violations')
        format: csv
        rows: |
          subject_id,kind,valid_from,valid_to,withdrawn
          B,unreported_miner,2026-05-01,2026-05-09,false
          C,unreported_miner,2026-05-01,2026-05-02,true
      - input: source('capacity_ledger', 'recorded_capacity_violations')
        format: csv
        rows: |
          source_month,subject_id,kind,valid_from,valid_to,withdrawn
          2026-07-01,A,unreported_miner,2026-05-01,2026-05-02,false
          2026-07-01,B,unreported_miner,2026-05-01,2026-05-02,false
          2026-07-01,C,unreported_miner,2026-05-01,2026-05-02,false
    expect:
      format: csv
      rows: |
        subject_id,valid_to
        A,2026-05-02
        B,2026-05-09

  - name: a_published_income_outranks_a_given_one
    description: >-
      A later folder outranks an earlier one, and the month being settled is no earlier month.
    model: stg_capacity_incomes
    given:
      - {input: ref('stg_domains'), rows: [{has_capacity: true}]}
      - *september
      - input: source('capacity', 'earlier_capacity_incomes')
        format: csv
        rows: |
          subject_id,month,amount
          A,2026-02-01,1
          A,2026-08-01,2
          A,2026-09-01,3
      - input: source('capacity_ledger', 'recorded_capacity_incomes')
        format: csv
        rows: |
          source_month,subject_id,month,amount,clawed_back_amount
          2026-08-01,A,2026-01-01,4,1
          2026-08-01,A,2026-02-01,5,
      - input: source('capacity_ledger', 'published_capacity_incomes')
        format: csv
        rows: |
          subject_id,month,amount,clawed_back_amount
          A,2026-08-01,6,2
    expect:
      format: csv
      rows: |
        month,amount,clawed_back_amount
        2026-01-01,4,1
        2026-02-01,1,0
        2026-08-01,6,2
