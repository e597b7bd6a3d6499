unit_tests:
  - name: a_member_is_charged_by_its_contracts_method
    description: >-
      A pays the pool's price and a fee of 300 for 10 of September's 30 days. B would pay 500 alone, and has 20 of the
      pool's 80 kWh: its share of the saving of 100 is 25, of which the fee takes a fifth. C buys 10 kWh at 30 and sells
      4 at 12.50.
    model: fct_member_charges
    given:
      - input: ref('stg_run')
        rows: [{month: 2026-09-01, last_date: 2026-09-30}]
      - input: ref('stg_provider_contracts')
        format: csv
        rows: |
          provider_id,subject_id,zone,valid_from,method,fee_share,monthly_fee,shortage_tariff,excess_tariff
          P,A,west,2026-09-21,pool_price,,300,,
          P,B,west,,shared_saving,0.2,,,
          P,C,west,,fixed_tariff,,,30,12.5
      - input: ref('fct_pool_share_hours')
        format: csv
        rows: |
          subject_id,zone,operating_date,imbalance_kwh,alone_amount,pool_price_amount
          A,west,2026-09-21,10,260,210
          B,west,2026-09-01,20,500,420
          C,west,2026-09-01,10,260,210
          C,west,2026-09-02,-4,-40,-50
      - input: ref('fct_pool_shares')
        format: csv
        rows: |
          provider_id,zone,subject_id,pool_saving,pool_weight_kwh
          P,west,A,100,80
          P,west,B,100,80
          P,west,C,100,80
    expect:
      format: csv
      rows: |
        subject_id,energy_amount,fee,amount
        A,210.00,100.00,310.00
        B,475.00,5.00,480.00
        C,250.00,0.00,250.00

  - name: a_statement_gives_a_price_only_within_its_limit
    description: >-
      §92, §96, §140, R31. Hour 1 is at its floor of 26, hour 2 a tiyn under it. Hour 3 is at its ceiling of 14, hour 4
      a tiyn over it. In hour 5 the rules now give k = 1.3 and 26, but the statement keeps the 20 that was published.
    model: int_balancing__stated_lines
    given:
      - input: ref('int_balancing__computed_lines')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,line_type,imbalance_kwh,price,amount,limit_price,is_price_estimated,k
          P,west,pool,2026-09-01,1,imbalance,1000,26,26000,26,true,
          P,west,pool,2026-09-01,2,imbalance,1000,26,26000,26,true,
          P,west,pool,2026-09-01,3,imbalance,-1000,14,-14000,14,true,
          P,west,pool,2026-09-01,4,imbalance,-1000,14,-14000,14,true,
          P,west,pool,2026-09-01,5,imbalance,1000,26,26000,,false,1.3
      - input: ref('stg_stated_hours')
        format: csv
        rows: |
          subject_id,operating_date,hour,side,volume_kwh,price,amount
          P,2026-09-01,1,shortage,1000,26.00,26000
          P,2026-09-01,2,shortage,1000,25.99,25990
          P,2026-09-01,3,excess,1000,14.00,14000
          P,2026-09-01,4,excess,1000,14.01,14010
          P,2026-09-01,5,shortage,1000,20.00,20000
      - input: source('balancing_ledger', 'earlier_lines')
        format: csv
        rows: |
          source_version,subject_id,zone,account,operating_date,hour,line_type,imbalance_kwh,k,price,amount
          1,P,west,pool,2026-09-01,5,imbalance,100,1,20,2000
    expect:
      format: csv
      rows: |
        hour,price,amount,is_price_frozen
        1,26.00,26000.00,false
        3,14.00,-14000.00,false
        5,20.00,20000.00,true

  - name: a_likely_bill_adds_what_such_kwh_cost_before
    description: >-
      In August's first week 100 kWh cost 400 above their floor, and in its second 300 cost 2,400: 7 a kWh in all. The
      10 estimated kWh of ten days so add 70 to the bound of 260, or from 40 to 80.
    model: fct_likely_bills
    given:
      - input: ref('stg_run')
        rows: [{month: 2026-09-01, last_date: 2026-09-10, through_date: 2026-09-10, is_own: true}]
      - input: source('balancing_ledger', 'recent_lines')
        format: csv
        rows: |
          operating_date,line_type,pricing_rule,imbalance_kwh,limit_price,amount
          2026-08-07,imbalance,up_cost_share,100,26,3000
          2026-08-08,imbalance,up_cost_share,300,26,10200
      - input: ref('fct_settlement_lines')
        rows: [{subject_id: P, pricing_rule: up_floor, imbalance_kwh: 10, is_price_estimated: true}]
      - input: ref('fct_monthly_totals')
        rows: [{month: 2026-09-01, subject_id: P, payable: 260, receivable: 0}]
    expect:
      format: csv
      rows: |
        bound_amount,likely_amount,low_amount,high_amount,month_end_amount
        260.00,330.00,300.00,340.00,990.00

  - name: members_are_ranked_by_the_loss_in_the_pool
    description: B's loss outside the pool does not count, and C offsets the others.
    model: fct_member_losses
    given:
      - input: ref('fct_pool_shares')
        format: csv
        rows: |
          provider_id,subject_id
          P,A
          P,B
          P,C
      - input: ref('fct_pool_share_hours')
        format: csv
        rows: |
          subject_id,zone,account,hour_id
          A,west,main,1
          B,west,main,1
          C,west,main,1
      - input: ref('fct_imbalance_losses')
        format: csv
        rows: |
          billed_subject_id,subject_id,zone,account,hour_id,loss
          P,A,west,main,1,10
          P,B,west,main,1,5
          B,B,west,main,2,90
          P,C,west,main,1,-3
    expect:
      format: csv
      rows: |
        subject_id,caused_loss,place
        A,10.00,1
        B,5.00,2
        C,-3.00,3
