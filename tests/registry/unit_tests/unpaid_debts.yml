unit_tests:
  - name: the_penalty_runs_from_the_day_after_the_due_date
    description: >-
      §147, appendix 2 §47. July's debts are due on 30 August, 31 days before September ends. PART: 400 paid 10 days
      late and 500 still open after 31 days are 4 + 15.50. TIE: 5 × 0.001 × 1 day is half a tiyn.
    model: fct_unpaid_debts
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - &run {input: ref('stg_run'), rows: [{month: 2026-09-01}]}
      - &days {input: ref('int_registry__days'), rows: []}
      - &as_of {input: ref('int_registry__as_of'), rows: [{earliest_date: 2026-09-30}]}
      - &parameters {input: ref('registry_parameters')}
      - input: ref('int_registry__earlier_pairs')
        format: csv
        rows: |
          month,debtor_id,creditor_id,amount
          2026-07-01,ON_THE_DAY,X,1000
          2026-07-01,A_DAY_LATE,X,1000
          2026-07-01,A_TIYN_SHORT,X,1000
          2026-07-01,PART,X,1000
          2026-07-01,OVERPAID,X,1000
          2026-07-01,TIE,X,5
          2026-08-01,DUE_TODAY,X,1000
      - input: ref('int_registry__payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount,is_counted
          2026-07-01,ON_THE_DAY,X,2026-08-30,1000,true
          2026-07-01,ON_THE_DAY,X,2026-09-15,1000,true
          2026-07-01,A_DAY_LATE,X,2026-08-31,1000,true
          2026-07-01,A_TIYN_SHORT,X,2026-08-30,999.99,true
          2026-07-01,PART,X,2026-08-20,100,true
          2026-07-01,PART,X,2026-09-09,400,true
          2026-07-01,OVERPAID,X,2026-09-01,3000,true
          2026-07-01,TIE,X,2026-08-31,5,true
          2026-07-01,PART,X,2062-09-09,500,false
          2026-07-01,DUE_TODAY,X,2026-12-31,1000,true
    expect:
      format: csv
      rows: |
        debtor_id,as_of_date,due_date,paid,unpaid,days_overdue,penalty
        A_DAY_LATE,2026-09-30,2026-08-30,1000,0,1,1
        A_TIYN_SHORT,2026-09-30,2026-08-30,999.99,0.01,31,0
        PART,2026-09-30,2026-08-30,500,500,31,19.50
        OVERPAID,2026-09-30,2026-08-30,1000,0,2,2
        TIE,2026-09-30,2026-08-30,5,0,1,0.01
        DUE_TODAY,2026-09-30,2026-09-30,0,1000,0,0

  - name: the_penalty_stops_at_a_tenth_of_the_debt
    description: >-
      Appendix 2 §47. May's debts are due on 30 June, and day 100 is 8 October. The latest payment sets the as-of date.
      HALF has run up 500 × 0.001 × 101, under the cap on the whole debt. January's are due on 2 March.
    model: fct_unpaid_debts
    given:
      - {input: ref('int_rules__overrides'), rows: []}
      - *run
      - *parameters
      - *days
      - *as_of
      - input: ref('int_registry__earlier_pairs')
        format: csv
        rows: |
          month,debtor_id,creditor_id,amount
          2026-05-01,DAY_99,X,1000
          2026-05-01,DAY_100,X,1000
          2026-05-01,DAY_101,X,1000
          2026-05-01,HALF,X,1000
          2026-01-01,HUGE,X,9000000000000.05
      - input: ref('int_registry__payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount,is_counted
          2026-05-01,DAY_99,X,2026-10-07,1000,true
          2026-05-01,DAY_100,X,2026-10-08,1000,true
          2026-05-01,DAY_101,X,2026-10-09,1000,true
          2026-05-01,HALF,X,2026-06-30,500,true
    expect:
      format: csv
      rows: |
        debtor_id,as_of_date,due_date,days_overdue,penalty
        DAY_99,2026-10-09,2026-06-30,99,99
        DAY_100,2026-10-09,2026-06-30,100,100
        DAY_101,2026-10-09,2026-06-30,101,100
        HALF,2026-10-09,2026-06-30,101,50.50
        HUGE,2026-10-09,2026-03-02,221,900000000000.01

  - name: a_due_date_on_a_day_off_moves_only_by_the_reading
    description: >-
      §147, R29. 30 August 2026 is a Sunday, and 30 May a Saturday. The reading holds from July, so only July's debt is due on
      the Monday. On the day asked for, 31 August, it is not yet late.
    model: fct_unpaid_debts
    given:
      - input: ref('int_rules__overrides')
        rows: [{precedence: 1, parameter: due_date_moves, value: 1, valid_from: 2026-07-01}]
      - *run
      - *parameters
      - input: ref('int_registry__days')
        rows: [{date: 2026-08-30, first_working_date: 2026-08-31}, {date: 2026-05-30, first_working_date: 2026-06-01}]
      - {input: ref('int_registry__as_of'), rows: [{asked_date: 2026-08-31, earliest_date: 2026-09-30}]}
      - input: ref('int_registry__earlier_pairs')
        rows:
          - {month: 2026-04-01, debtor_id: STAYS, creditor_id: X, amount: 1000}
          - {month: 2026-07-01, debtor_id: MOVES, creditor_id: X, amount: 1000}
      - {input: ref('int_registry__payments'), rows: []}
    expect:
      rows:
        - {debtor_id: STAYS, due_date: 2026-05-30, days_overdue: 93, penalty: 93}
        - {debtor_id: MOVES, due_date: 2026-08-31, days_overdue: 0, penalty: 0}
