unit_tests:
  - name: a_pool_saving_is_shared_by_weight_less_the_fee
    description: >-
      Alone the pool would pay 300 + 100 − 40 + 200 + 40 = 600, and together it pays 499.99: a saving of 100.01 over 60
      kWh. A gets 100.01 × 30 / 60 = 50.005, a tie. B's fee is 0.5 in one hour and 0 in the other: 100.01 × (5 + 10) /
      60 = 25.0025. C had no kWh, and shows its higher fee. The provider gets the rest, 25.00.
    model: fct_pool_shares
    given:
      - {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('int_balancing__pool_hours')
        format: csv
        rows: |
          provider_id,zone,subject_id,fee_share
          P,west,A,0
          P,west,B,0.5
          P,west,B,0
          P,west,C,0.1
          P,west,C,0.05
          P,west,P,
      - input: ref('fct_pool_share_hours')
        format: csv
        rows: |
          provider_id,zone,subject_id,imbalance_kwh,alone_amount,pool_price_amount,fee_share,is_alone_price_estimated,is_pool_price_estimated
          P,west,A,20,300.00,400.00,0,false,false
          P,west,A,-10,-40.00,-200.01,0,true,false
          P,west,B,10,100.00,50.00,0.5,false,false
          P,west,B,10,200.00,200.00,0,false,true
          P,west,P,10,40.00,50.00,,false,false
      - {input: ref('fct_settlement_lines'), rows: []}
    expect:
      format: csv
      rows: |
        subject_id,imbalance_kwh,alone_amount,pool_price_amount,shared_saving_amount,fee_share,estimated_alone_amount,estimated_pool_price_amount,is_estimated
        A,10,260.00,199.99,209.99,0,-40.00,0,true
        B,20,300.00,250.00,275.00,0.25,0,200.00,true
        C,0,0,0,0,0.1,0,0,true
        P,10,40.00,50.00,15.00,,0,0,true
