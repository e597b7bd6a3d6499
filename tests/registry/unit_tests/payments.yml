unit_tests:
  - name: a_payment_that_names_no_registry_goes_to_the_oldest_debt
    description: >-
      R30. OLD's 150 fills July's 100 and goes on to August. NAMED has paid 70 of July by name, so 30 of its 50 is left for
      July, whatever it names later. OVER's newest debt takes what is too much. A penalty pays no debt.
    model: int_registry__payments
    given:
      - &pairs
        input: ref('int_registry__earlier_pairs')
        format: csv
        rows: |
          month,debtor_id,creditor_id,amount
          2026-07-01,OLD,X,100
          2026-08-01,OLD,X,100
          2026-07-01,NAMED,X,100
          2026-08-01,NAMED,X,100
          2026-07-01,OVER,X,100
          2026-08-01,OVER,X,100
      - {input: ref('int_registry__as_of'), rows: [{asked_date: 2026-09-10}]}
      - {input: ref('int_registry__listed_payments'), rows: []}
      - input: ref('int_registry__entered_payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,is_penalty,amount
          ,OLD,X,2026-09-10,false,150
          ,OLD,X,2026-09-10,true,7
          ,OLD,X,2026-09-11,false,10
          ,NAMED,X,2026-09-01,false,50
          2026-07-01,NAMED,X,2026-08-09,false,70
          2026-07-01,NAMED,X,2026-09-02,false,9
          ,OVER,X,2026-09-01,false,200.01
    expect:
      format: csv
      rows: |
        month,debtor_id,paid_on,amount,is_counted
        2026-07-01,OLD,2026-09-10,100,true
        2026-08-01,OLD,2026-09-10,50,true
        2026-08-01,OLD,2026-09-11,10,false
        2026-07-01,NAMED,2026-09-01,30,true
        2026-08-01,NAMED,2026-09-01,20,true
        2026-07-01,NAMED,2026-08-09,70,true
        2026-07-01,NAMED,2026-09-02,9,true
        2026-07-01,OVER,2026-09-01,100,true
        2026-08-01,OVER,2026-09-01,100.01,true

  - name: a_payment_given_by_both_routes_counts_once
    description: >-
      OLD's 40 is in a folder for August, and entered with no month. NAMED's is entered by name, beside 5 more that day.
      OVER's are of two different days.
    model: int_registry__payments
    given:
      - *pairs
      - {input: ref('int_registry__as_of'), rows: [{earliest_date: 2026-09-30}]}
      - input: ref('int_registry__listed_payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,amount,is_counted
          2026-08-01,OLD,X,2026-09-10,40,true
          2026-08-01,NAMED,X,2026-09-10,40,true
          2026-07-01,OVER,X,2026-09-10,40,true
      - input: ref('int_registry__entered_payments')
        format: csv
        rows: |
          month,debtor_id,creditor_id,paid_on,is_penalty,amount
          ,OLD,X,2026-09-10,false,40
          2026-08-01,NAMED,X,2026-09-10,false,40
          ,NAMED,X,2026-09-10,false,5
          2026-07-01,OVER,X,2026-09-11,false,40
    expect:
      format: csv
      rows: |
        month,debtor_id,paid_on,amount
        2026-08-01,OLD,2026-09-10,40
        2026-08-01,NAMED,2026-09-10,40
        2026-07-01,NAMED,2026-09-10,5
        2026-07-01,OVER,2026-09-10,40
        2026-07-01,OVER,2026-09-11,40
