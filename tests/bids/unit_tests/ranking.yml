unit_tests:
  - name: lists_run_by_price_and_then_by_time
    description: >-
      §55. Up bids rise in price and down bids fall. Each zone, hour and direction has a list of its own.
    model: fct_ranked_bids
    given:
      - {input: ref('stg_domains'), rows: [{has_ranked_lists: true}]}
      - input: ref('int_balancing__commands')
        rows: []
      - input: ref('int_balancing__activated_bids')
        rows: []
      - input: ref('int_bids__validity')
        format: csv
        rows: |
          bid_id,zone,hour,direction,price,submitted_at
          dear,west,1,up,10.01,2026-08-31 13:00:00
          later,west,1,up,10.00,2026-08-31 14:00:01
          twin_b,west,1,up,10.00,2026-08-31 14:00:00
          twin_a,west,1,up,10.00,2026-08-31 14:00:00
          low,west,1,down,4.99,2026-08-31 13:00:00
          high_late,west,1,down,5.00,2026-08-31 15:00:00
          high_soon,west,1,down,5.00,2026-08-31 14:00:00
          next_hour,west,2,up,12.00,2026-08-31 13:00:00
          elsewhere,north_south,1,up,12.00,2026-08-31 13:00:00
    expect:
      format: csv
      rows: |
        bid_id,rank
        dear,4
        later,3
        twin_a,1
        twin_b,2
        low,3
        high_late,2
        high_soon,1
        next_hour,1
        elsewhere,1

  - name: cancelled_blocked_and_rejected_bids_take_no_place
    description: >-
      §54, §58-59, §119. A blocked bid counts as submitted. An invalid bid that was called was evidently in the list,
      but the call is not that of a part split off from it.
    model: fct_ranked_bids
    given:
      - {input: ref('stg_domains'), rows: [{has_ranked_lists: true}]}
      - input: ref('int_balancing__commands')
        rows: []
      - input: ref('int_balancing__activated_bids')
        rows: [{bid_id: called, activated_kwh: 500}]
      - input: ref('int_bids__validity')
        format: csv
        rows: |
          bid_id,submitted_bid_id,direction,price,is_cancelled,is_blocked,was_called,is_valid
          cancelled,cancelled,up,1,true,false,false,true
          blocked,blocked,up,2,false,true,false,true
          invalid,invalid,up,3,false,false,false,false
          called,called,up,4,false,false,true,false
          called/island,called,up,4,false,false,true,false
          plain,plain,up,5,false,false,false,true
    expect:
      format: csv
      rows: |
        bid_id,status,rank,is_submitted,activated,activated_kwh
        cancelled,cancelled,,false,false,0
        blocked,blocked,,true,false,0
        invalid,rejected,,true,false,0
        called,listed,1,true,true,500
        called/island,rejected,,true,false,0
        plain,listed,2,true,false,0

  - name: only_listed_bids_are_published
    description: >-
      §55, §58.
    model: fct_anonymous_bid_lists
    given:
      - input: ref('fct_ranked_bids')
        format: csv
        rows: |
          rank,price,volume_kwh,activated
          1,9.00,900,true
          ,8.00,800,false
    expect:
      format: csv
      rows: |
        rank,price,volume_kwh,activated
        1,9.00,900,true
