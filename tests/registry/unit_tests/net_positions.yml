unit_tests:
  - name: nets_span_zones_and_take_this_months_corrections
    description: "§136, §140. A: 100 + 20 - 30 - 5 + 7.01 - 2. A correction makes a party of one who has left."
    model: fct_net_positions
    given:
      - &run {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: ref('dim_subjects')
        rows:
          - {subject_id: A, region: abai, kind: producer, production_sharing: false}
          - {subject_id: B, region: atyrau, kind: consumer, production_sharing: false}
          - {subject_id: IDLE, region: abai, kind: consumer, production_sharing: false}
          - &centre {subject_id: CENTRE, region: astana, kind: settlement_centre, production_sharing: false}
      - input: ref('fct_monthly_totals')
        rows:
          - {subject_id: A, zone: north_south, payable: 100, receivable: 30}
          - {subject_id: A, zone: west, payable: 20, receivable: 5}
          - {subject_id: B, zone: west, payable: 1, receivable: 61}
      - input: source('registry_ledger', 'published_corrections')
        rows:
          - {subject_id: A, amount: 7.01, booked_month: 2026-09-01}
          - {subject_id: A, amount: -2, booked_month: 2026-09-01}
          - {subject_id: A, amount: 1000, booked_month: 2026-08-01}
          - {subject_id: B, amount: 1000, booked_month: 2026-10-01}
          - {subject_id: GONE, amount: -3, booked_month: 2026-09-01}
          - {subject_id: CENTRE, amount: -2.01, booked_month: 2026-09-01}
    expect:
      rows:
        - {subject_id: A, region: abai, correction: 5.01, withheld: 0, net: 90.01}
        - {subject_id: B, region: atyrau, correction: 0, withheld: 0, net: -60}
        - {subject_id: GONE, region: null, correction: -3, withheld: 0, net: -3}
        - {subject_id: CENTRE, region: astana, correction: -2.01, withheld: 0, net: -27.01}

  - name: a_production_sharing_subject_pays_but_is_never_paid
    description: §104, a tiyn to each side of zero. What is withheld stays with the centre.
    model: fct_net_positions
    given:
      - *run
      - input: ref('dim_subjects')
        rows:
          - {subject_id: OWES, kind: producer, production_sharing: true}
          - {subject_id: EVEN, kind: producer, production_sharing: true}
          - {subject_id: OWED, kind: producer, production_sharing: true}
          - {subject_id: CORRECTED, kind: producer, production_sharing: true}
          - *centre
      - input: ref('fct_monthly_totals')
        rows:
          - {subject_id: OWES, zone: west, payable: 50.01, receivable: 0}
          - {subject_id: OWES, zone: north_south, payable: 0, receivable: 50}
          - {subject_id: EVEN, zone: west, payable: 50, receivable: 50}
          - {subject_id: OWED, zone: west, payable: 50, receivable: 50.01}
          - {subject_id: CORRECTED, zone: west, payable: 10, receivable: 0}
      - input: source('registry_ledger', 'published_corrections')
        rows: [{subject_id: CORRECTED, amount: -14, booked_month: 2026-09-01}]
    expect:
      rows:
        - {subject_id: OWES, withheld: 0, net: 0.01}
        - {subject_id: EVEN, withheld: 0, net: 0}
        - {subject_id: OWED, withheld: 0.01, net: 0}
        - {subject_id: CORRECTED, withheld: 4, net: 0}
        - {subject_id: CENTRE, withheld: 0, net: -0.01}
