unit_tests:
  - name: a_provider_passes_its_members_shares_on
    description: §123-126. The pool's 100 are among P's 130. P's own share is 25, and M has no line of its own.
    model: fct_shared_bills
    given:
      - {input: ref('fct_monthly_totals'), rows: [{subject_id: P, payable: 140, receivable: 10}]}
      - {input: ref('fct_member_charges'), rows: [{subject_id: M, provider_id: P, amount: 75}]}
    expect:
      rows:
        - {subject_id: P, billed_amount: 130, passed_on_amount: -75, amount: 55}
        - {subject_id: M, billed_amount: 0, passed_on_amount: 75, amount: 75}

  - name: the_centres_flows_have_two_equal_sides
    description: §159-160. 60 + 40 + 5 come in and 70 + 35 go out. Of the items that are 0, only the income is listed.
    model: fct_centre_flows
    given:
      - input: ref('fct_centre_months')
        rows: [{month: 2026-09-01, psa_amount: 0, opening_surplus: 5, carried_surplus: 35, income: 0}]
      - input: ref('fct_settlement_lines')
        rows:
          - {month: 2026-09-01, line_type: imbalance, amount: 60}
          - {month: 2026-09-01, line_type: imbalance, amount: 40}
          - {month: 2026-09-01, line_type: imbalance, amount: -70}
          - {month: 2026-09-01, line_type: bid, amount: 0}
      - {input: ref('int_rules__overrides'), rows: []}
      - input: ref('balancing_parameters')
      - input: ref('stg_run')
        rows: [{month: 2026-09-01}]
    expect:
      rows:
        - {side: in, item: imbalance, is_line_type: true, amount: 100}
        - {side: in, item: opening_surplus, is_line_type: false, amount: 5}
        - {side: out, item: imbalance, is_line_type: true, amount: 70}
        - {side: out, item: carried_surplus, is_line_type: false, amount: 35}
        - {side: out, item: income, is_line_type: false, amount: 0}

  - name: a_member_is_listed_with_each_provider_for_its_days_there
    description: §129. M is with P, then alone, then with Q.
    model: fct_pool_members
    given:
      - input: ref('fct_imbalances')
        format: csv
        rows: |
          subject_id,pool_subject_id,operating_date,pooled_kwh
          M,P,2026-09-01,10
          M,P,2026-09-09,-3
          M,,2026-09-10,0
          M,Q,2026-09-11,0
    expect:
      rows:
        - {provider_id: P, subject_id: M, first_day: 2026-09-01, last_day: 2026-09-09, pooled_kwh: 7}
        - {provider_id: Q, subject_id: M, first_day: 2026-09-11, last_day: 2026-09-11, pooled_kwh: 0}

  - name: average_prices_leave_out_bids
    description: >-
      §84, §118 7) and 8). Buyers paid (2,833 + 5,666) / 300 = 28.33, and sellers got 1,000 / 100. Neither bid nor the
      border counts, though the hour's amount has them all.
    model: int_balancing__hour_trades
    given:
      - input: ref('fct_settlement_lines')
        format: csv
        rows: |
          line_type,imbalance_kwh,amount
          imbalance,100,2833
          grid,200,5666
          bid,5000,5000
          border_out,70,70
          imbalance,-100,-1000
          bid,-10,-400
          surplus,0,-9
    expect:
      format: csv
      rows: |
        shortage_kwh,shortage_price,excess_kwh,excess_price,amount
        300,28.33,100,10,12160

  - name: totals_have_the_components_of_the_order
    description: >-
      §100 has five terms and §101 six. Grids and the share of the surplus go with the imbalances, and the borders with
      bids.
    model: fct_total_components
    given:
      - input: ref('fct_settlement_lines')
        format: csv
        rows: |
          line_type,imbalance_kwh,amount
          imbalance,10,100
          grid,1,20
          bid,2,3
          border_out,4,5
          agc,6,7
          agc_storage,1,1
          emergency,8,9
          hydro,2,22
          imbalance,-10,-50
          surplus,0,-4
          bid,-3,0
          border_in,-1,-30
          agc,-5,-55
          dispatch,-6,-66
          emergency,-7,-77
          hydro,-8,-88
    expect:
      format: csv
      rows: |
        side,component,volume_kwh,amount
        payable,imbalances,11,120
        payable,regulation,6,8
        payable,agc,7,8
        payable,emergency,8,9
        payable,hydro,2,22
        receivable,imbalances,10,54
        receivable,regulation,4,30
        receivable,agc,5,55
        receivable,dispatch,6,66
        receivable,emergency,7,77
        receivable,hydro,8,88

  - name: only_this_versions_corrections_are_to_be_issued
    description: §136. This is version 3. It changes B's invoice; A's was corrected by version 2, and C's never.
    model: fct_invoice_corrections
    given:
      - input: source('balancing_ledger', 'earlier_invoices')
        format: csv
        rows: |
          source_version
          1
          2
      - input: ref('fct_invoices')
        format: csv
        rows: |
          subject_id,earlier_version,amount_with_vat_difference
          A,1,116
          B,2,-58
          C,,
    expect:
      format: csv
      rows: |
        subject_id,amount_with_vat_difference
        B,-58
