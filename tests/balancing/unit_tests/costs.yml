unit_tests:
  - name: a_loss_is_the_accounts_kwh_times_the_gap_to_the_own_price
    description: >-
      Hour 1: 100 × (13 − 10). Hour 2: −100 × (7 − 10). Hour 3 is within the threshold, and hour 4 is a bid. Hour 5: the
      pool's 200 kWh at 25 − 20 are 300 of one member and −100 of the other. Hours 6 and 7 are gains.
    model: fct_imbalance_losses
    given:
      - input: ref('fct_settlement_lines')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,line_type,price,own_price,k,pricing_rule
          plant,west,main,2026-09-01,1,imbalance,13,10,,up_floor
          plant,west,main,2026-09-01,1,agc,13,10,,agc_run
          plant,west,main,2026-09-01,2,imbalance,7,10,0.7,up_helper
          plant,west,main,2026-09-01,3,imbalance,10,10,1,up_helper
          plant,west,main,2026-09-01,4,bid,15,10,,up_bid
          provider,west,pool,2026-09-01,5,imbalance,25,20,,up_cost_share
          plant,west,main,2026-09-01,6,imbalance,9.50,10,,no_regulation
          plant,west,main,2026-09-01,7,emergency,7,10,,emergency
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,zone,account,operating_date,hour,line_type,remainder_kwh,pooled_kwh,pool_subject_id,pool_account
          plant,west,main,2026-09-01,1,imbalance,100,0,,
          plant,west,main,2026-09-01,2,imbalance,-100,0,,
          plant,west,main,2026-09-01,3,imbalance,-100,0,,
          plant,west,main,2026-09-01,4,bid,-100,0,,
          shop,west,main,2026-09-01,5,imbalance,300,300,provider,pool
          mill,west,supply,2026-09-01,5,imbalance,-100,-100,provider,pool
          plant,west,main,2026-09-01,6,imbalance,100,0,,
          plant,west,main,2026-09-01,7,emergency,100,0,provider,pool
    expect:
      format: csv
      rows: |
        subject_id,hour,billed_subject_id,cause,loss
        plant,1,plant,price_limit,300
        plant,2,plant,threshold,300
        shop,5,provider,cost_share,1500
        mill,5,provider,cost_share,-500
        plant,6,plant,no_regulation,-50
        plant,7,plant,command,-300

  - name: a_bill_is_energy_at_the_own_price_plus_loss_plus_regulation
    description: >-
      The plant pays 1300 and gets 350 and 900: 50 = (100 − 50) × 10 + 450 − 900. Its error is 150 of 3000 kWh planned,
      since the bid was asked for. The member has no line, but causes the provider's loss and has shares in two zones.
    model: fct_imbalance_costs
    given:
      - input: ref('dim_subjects')
        rows: [{subject_id: plant}, {subject_id: provider}, {subject_id: member}]
      - input: ref('fct_settlement_lines')
        format: csv
        rows: |
          subject_id,line_type,imbalance_kwh,own_price,amount,is_price_estimated
          plant,imbalance,100,10,1300,true
          plant,imbalance,-50,10,-350,false
          plant,bid,-60,,-900,false
          provider,imbalance,10,20,250,false
          provider,surplus,0,,-5,false
      - input: ref('fct_imbalance_losses')
        format: csv
        rows: |
          subject_id,billed_subject_id,cause,loss
          plant,plant,price_limit,300
          plant,plant,threshold,150
          member,provider,cost_share,50
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,line_type,remainder_kwh,plan_generation_kwh,plan_consumption_kwh,fact_generation_kwh,fact_consumption_kwh
          plant,imbalance,100,1000,0,900,0
          plant,imbalance,-50,1000,0,1050,0
          plant,bid,-60,1000,0,1060,0
          member,imbalance,10,0,0,0,10
      - input: ref('fct_pool_shares')
        format: csv
        rows: |
          subject_id,alone_amount,pool_price_amount,shared_saving_amount
          member,200,150,140
          member,100,100,100
    expect:
      format: csv
      rows: |
        subject_id,amount,estimated_amount,own_price_amount,loss,regulation_amount,other_amount,threshold_loss,price_limit_loss,cost_share_loss,caused_loss,error_kwh,error_percent,caused_loss_per_kwh,pool_price_amount
        plant,50,1300,500,450,-900,0,150,300,0,450,150,5,0.1495,
        provider,245,0,200,50,0,-5,0,0,50,0,0,,,
        member,0,0,0,0,0,0,0,0,0,50,10,,5,250

  - name: objects_bear_their_own_kwh_and_add_up_to_the_tiyn
    description: >-
      The account's 100 kWh lose 3 each. The unit's 150.4 less 20 of frequency control lose 391.20, and the shop's −30.1
      gain 90.30. That is 0.90 more than the account's 300, which the unit, having deviated most, gives back.
    model: fct_object_costs
    given:
      - input: ref('fct_imbalance_losses')
        format: csv
        rows: |
          subject_id,billed_subject_id,zone,account,hour_id,price,own_price,loss
          plant,plant,west,main,2026090101,13,10,300
          plant,provider,west,main,2026090102,21,20,10
      - input: ref('fct_object_hours')
        format: csv
        rows: |
          object_id,subject_id,zone,account,hour_id,imbalance_kwh,agc_kwh
          unit,plant,west,main,2026090101,150.4,20
          shop,plant,west,main,2026090101,-30.1,0
          mill,plant,west,supply,2026090101,500,0
          shop,plant,west,main,2026090102,10,0
    expect:
      format: csv
      rows: |
        object_id,billed_subject_id,loss,rounding_loss
        unit,plant,390.30,-0.90
        shop,plant,-90.30,0
        shop,provider,10,0
