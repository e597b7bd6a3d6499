unit_tests:
  - name: dues_span_zones_and_a_production_sharing_subject_is_never_paid
    description: §104, §136, a tiyn to each side of zero.
    model: fct_dues
    given:
      - input: ref('dim_subjects')
        rows:
          - {subject_id: OWES, kind: producer, production_sharing: true}
          - {subject_id: EVEN, kind: producer, production_sharing: true}
          - {subject_id: OWED, kind: producer, production_sharing: true}
          - {subject_id: OTHER, kind: producer, production_sharing: false}
      - input: ref('fct_monthly_totals')
        rows:
          - {subject_id: OWES, zone: west, payable: 50.01, receivable: 0}
          - {subject_id: OWES, zone: north_south, payable: 0, receivable: 50}
          - {subject_id: EVEN, zone: west, payable: 50, receivable: 50}
          - {subject_id: OWED, zone: west, payable: 50, receivable: 50.01}
          - {subject_id: OTHER, zone: west, payable: 1, receivable: 61}
    expect:
      rows:
        - {subject_id: OWES, withheld: 0, due: 0.01}
        - {subject_id: EVEN, withheld: 0, due: 0}
        - {subject_id: OWED, withheld: 0.01, due: 0}
        - {subject_id: OTHER, withheld: 0, due: -60}

  - name: nets_take_this_months_corrections_and_adjustments_after_withholding
    description: >-
      §104, §136, §140. A: 120 - 35 + 7.01 - 2 + 3. REFUNDED gets its 14 though it only owes 10, and CHARGED pays its 5
      though 60 are withheld. A correction makes a party of one who has left.
    model: fct_net_positions
    given:
      - {input: ref('stg_run'), rows: [{month: 2026-09-01, is_own: false}]}
      - input: ref('dim_subjects')
        rows:
          - {subject_id: A, region: abai, kind: producer}
          - {subject_id: IDLE, region: abai, kind: consumer}
          - {subject_id: CENTRE, region: astana, kind: settlement_centre}
      - input: ref('fct_dues')
        rows:
          - {subject_id: A, payable: 120, receivable: 35, withheld: 0}
          - {subject_id: REFUNDED, payable: 10, receivable: 0, withheld: 0}
          - {subject_id: CHARGED, payable: 1, receivable: 61, withheld: 60}
      - input: source('registry_ledger', 'published_corrections')
        rows:
          - {subject_id: A, amount: 7.01, booked_month: 2026-09-01}
          - {subject_id: A, amount: -2, booked_month: 2026-09-01}
          - {subject_id: A, amount: 1000, booked_month: 2026-08-01}
          - {subject_id: A, amount: 1000, booked_month: 2026-10-01}
          - {subject_id: REFUNDED, amount: -14, booked_month: 2026-09-01}
          - {subject_id: CHARGED, amount: 5, booked_month: 2026-09-01}
          - {subject_id: GONE, amount: -3, booked_month: 2026-09-01}
      - input: ref('int_registry__lost_corrections')
        rows: [{subject_id: GONE, amount: -1}]
      - input: ref('fct_adjustments')
        rows: [{subject_id: A, amount: 3}, {subject_id: CHARGED, amount: -7}]
    expect:
      rows:
        - {subject_id: A, region: abai, correction: 5.01, adjustment: 3, withheld: 0, net: 93.01}
        - {subject_id: REFUNDED, region: null, correction: -14, adjustment: 0, withheld: 0, net: -4}
        - {subject_id: CHARGED, region: null, correction: 5, adjustment: -7, withheld: 60, net: -2}
        - {subject_id: GONE, region: null, correction: -4, adjustment: 0, withheld: 0, net: -4}
        - {subject_id: CENTRE, region: astana, correction: 0, adjustment: 0, withheld: 0, net: -83.01}

  - name: corrections_lost_in_withholding_are_restored_once
    description: >-
      §104, §140. REFUNDED owed 10 and had 14 to come, of which 4 were withheld. CHARGED had 60 withheld, and a charge
      of 150 was cut to 90. RESTORED lost 4 too, and has had them since.
    model: int_registry__lost_corrections
    given:
      - input: source('registry_ledger', 'closed_positions')
        format: csv
        rows: |
          month,subject_id,payable,receivable,withheld,restored_correction
          2026-07-01,REFUNDED,10,0,4,0
          2026-07-01,CHARGED,0,60,0,
          2026-07-01,RESTORED,10,0,4,
          2026-08-01,RESTORED,0,0,0,-4
          2026-07-01,WITHHELD,0,60,60,
          2026-07-01,PAID,0,60,0,
      - input: source('registry_ledger', 'subjects_as_closed')
        format: csv
        rows: |
          month,subject_id,kind,production_sharing
          2026-07-01,REFUNDED,producer,true
          2026-07-01,CHARGED,producer,true
          2026-07-01,RESTORED,producer,true
          2026-07-01,WITHHELD,producer,true
          2026-07-01,PAID,producer,false
    expect:
      rows: [{subject_id: REFUNDED, amount: -4}, {subject_id: CHARGED, amount: 60}]
