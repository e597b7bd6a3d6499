unit_tests:
  - name: an_act_holds_every_debt_with_its_payments_and_penalty
    description: >-
      §144, §147, appendix 2 §47. LATE owes 1000 − 400 and a penalty of 22.60 − 2. OVER paid 50 too much, and what it paid
      after the as-of date waits. NEW's debt is this month's, due 30 days after September ends.
    model: fct_party_debts
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - &run {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - {input: ref('registry_parameters')}
      - {input: ref('int_registry__days'), rows: []}
      - {input: ref('int_registry__as_of'), rows: [{earliest_date: 2026-09-30}]}
      - input: ref('int_registry__penalty_payments')
        rows: [{month: 2026-07-01, debtor_id: LATE, creditor_id: X, amount: 2}]
      - &pairs
        input: ref('int_registry__earlier_pairs')
        rows:
          - {month: 2026-07-01, debtor_id: LATE, creditor_id: X, amount: 1000}
          - {month: 2026-07-01, debtor_id: OVER, creditor_id: X, amount: 100}
      - {input: ref('fct_offset_registry'), rows: [{month: 2026-09-01, debtor_id: NEW, creditor_id: X, amount: 7}]}
      - input: ref('fct_party_payments')
        format: csv
        rows: |
          registry_month,debtor_id,creditor_id,paid_on,amount
          2026-07-01,LATE,X,2026-09-09,400
          2026-07-01,OVER,X,2026-08-01,100
          2026-07-01,OVER,X,2026-09-30,50
          2026-07-01,OVER,X,2026-10-01,5
      - input: ref('fct_unpaid_debts')
        format: csv
        rows: |
          as_of_date,registry_month,debtor_id,creditor_id,days_overdue,penalty
          2026-09-30,2026-07-01,LATE,X,31,22.60
    expect:
      format: csv
      rows: |
        debtor_id,as_of_date,due_date,paid,unpaid,days_overdue,penalty,balance
        LATE,2026-09-30,2026-08-30,400,600,31,22.60,620.60
        OVER,2026-09-30,2026-08-30,150,-50,0,0,-50
        NEW,2026-09-30,2026-10-30,0,7,0,0,7

  - name: an_act_lists_only_payments_that_count_against_a_debt
    description: §144. One payment has an impossible date, and one names no pair of any registry.
    model: fct_party_payments
    given:
      - *run
      - *pairs
      - input: ref('int_registry__payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount,is_counted
          2026-07-01,LATE,X,2026-09-09,400,true
          2026-07-01,LATE,X,2062-09-09,600,false
          2026-07-01,NOBODY,X,2026-09-09,1,true
    expect:
      rows: [{month: 2026-09-01, registry_month: 2026-07-01, debtor_id: LATE, paid_on: 2026-09-09, amount: 400}]
