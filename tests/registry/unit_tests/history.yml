unit_tests:
  - name: a_payment_in_several_folders_counts_once
    description: The latest folder that names a pair and day gives its sum. Two rows in one folder are two payments.
    model: int_registry__listed_payments
    given:
      - input: ref('registry_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - &run {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - input: source('registry_ledger', 'recorded_payments')
        format: csv
        rows: |
          source_month,month,debtor_id,creditor_id,paid_on,amount
          2026-07-01,2026-06-01,REPEATED,X,2026-07-20,10
          2026-08-01,2026-06-01,REPEATED,X,2026-07-20,10
          2026-07-01,2026-06-01,ADDED_TO,X,2026-07-20,20
          2026-07-01,2026-06-01,WITHDRAWN,X,2026-07-20,30
      - input: ref('stg_payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount
          2026-06-01,REPEATED,X,2026-07-20,10
          2026-06-01,ADDED_TO,X,2026-07-21,20
          2026-06-01,WITHDRAWN,X,2026-07-20,0
          2026-08-01,TWICE,X,2026-09-20,5
          2026-08-01,TWICE,X,2026-09-20,5
          2026-09-01,TOO_EARLY,X,2026-10-20,5
    expect:
      format: csv
      rows: |
        debtor_id,paid_on,amount
        REPEATED,2026-07-20,10
        ADDED_TO,2026-07-20,20
        ADDED_TO,2026-07-21,20
        WITHDRAWN,2026-07-20,0
        TWICE,2026-09-20,10

  - name: a_payment_with_an_impossible_date_is_not_counted
    description: August's debts exist from 1 September. September's closing knows of payments up to 31 March.
    model: int_registry__listed_payments
    given:
      - input: ref('registry_parameters')
      - {input: ref('int_rules__overrides'), rows: []}
      - *run
      - {input: "source('registry_ledger', 'recorded_payments')", rows: []}
      - input: ref('stg_payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount
          2026-08-01,A,X,2026-08-31,1
          2026-08-01,A,X,2026-09-01,1
          2026-08-01,A,X,2027-03-31,1
          2026-08-01,A,X,2027-04-01,1
    expect:
      format: csv
      rows: |
        paid_on,is_counted
        2026-08-31,false
        2026-09-01,true
        2027-03-31,true
        2027-04-01,false

  - name: earlier_registries_are_remembered_and_can_be_restated
    model: int_registry__earlier_pairs
    given:
      - *run
      - input: source('registry_ledger', 'closed_registries')
        rows: [{month: 2026-08-01, debtor_id: FORMED, creditor_id: X, amount: 1}]
      - input: source('registry_ledger', 'recorded_registries')
        format: csv
        rows: |
          source_month,month,debtor_id,creditor_id,amount
          2026-08-01,2026-07-01,REMEMBERED,X,2
          2026-08-01,2026-07-01,RESTATED,X,30
          2026-08-01,2026-07-01,WITHDRAWN,X,4
          2026-08-01,2026-08-01,NEVER_FORMED,X,5
      - input: ref('stg_earlier_registries')
        format: csv
        rows: |
          month,debtor_id,creditor_id,amount
          2026-07-01,RESTATED,X,3
          2026-07-01,WITHDRAWN,X,0
          2026-08-01,FORMED,X,1
          2026-09-01,THIS_MONTH,X,6
      - {input: "source('registry_ledger', 'member_invoices')", rows: []}
    expect:
      rows:
        - {debtor_id: FORMED, amount: 1}
        - {debtor_id: REMEMBERED, amount: 2}
        - {debtor_id: RESTATED, amount: 3}

  - name: a_pair_is_recent_for_three_months_either_way_round
    description: §146 3). For September, June counts and May does not.
    model: int_registry__recent_pairs
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *run
      - input: ref('registry_parameters')
      - input: ref('int_registry__earlier_pairs')
        rows:
          - {month: 2026-05-01, debtor_id: MAY, creditor_id: X}
          - {month: 2026-06-01, debtor_id: JUNE, creditor_id: X}
          - {month: 2026-07-01, debtor_id: X, creditor_id: AUGUST}
          - {month: 2026-08-01, debtor_id: AUGUST, creditor_id: X}
    expect:
      rows:
        - {debtor_id: JUNE, creditor_id: X}
        - {debtor_id: X, creditor_id: JUNE}
        - {debtor_id: AUGUST, creditor_id: X}
        - {debtor_id: X, creditor_id: AUGUST}

  - name: a_correcting_invoice_keeps_the_first_and_gives_new_days
    description: >-
      Each invoice had 10 days, and version 2 came on 1 December. A's grew and B's shrank. C was owed 40, and now owes
      60.
    model: int_registry__earlier_pairs
    given:
      - input: ref('stg_run')
        rows: [{month: 2026-12-01}]
      - {input: "source('registry_ledger', 'closed_registries')", rows: []}
      - {input: "source('registry_ledger', 'recorded_registries')", rows: []}
      - {input: ref('stg_earlier_registries'), rows: []}
      - input: source('registry_ledger', 'member_invoices')
        format: csv
        rows: |
          month,provider_id,subject_id,amount_with_vat,amount_with_vat_difference,source_day,due_date
          2026-09-01,P,A,120,20,2026-12-01,2026-10-10
          2026-09-01,P,B,80,-20,2026-12-01,2026-10-10
          2026-09-01,P,C,60,100,2026-12-01,2026-10-10
          2026-09-01,P,D,50,,2026-12-01,2026-10-10
    expect:
      format: csv
      rows: |
        debtor_id,creditor_id,amount,own_due_date
        A,P,120.00,2026-12-11
        B,P,80.00,2026-10-10
        C,P,100.00,2026-12-11
        P,C,40.00,2026-12-11
        D,P,50.00,2026-10-10
