unit_tests:
  - name: a_plant_loses_the_gap_to_its_contract_price_on_the_adjusted_kwh
    description: §132. 100 × (26 − 20) for a shortage and −50 × (14 − 20) for an excess. Hour 3 is within the band.
    model: fct_renewable_losses
    given:
      - input: ref('fct_renewable_lines')
        format: csv
        rows: |
          operating_date,hour,imbalance_kwh,adjusted_kwh,adjusted_price,contract_price
          2026-09-01,1,100,100,26,20
          2026-09-01,2,-80,-50,14,20
          2026-09-01,3,10,0,20,20
    expect:
      format: csv
      rows: |
        hour,loss
        1,600
        2,300
