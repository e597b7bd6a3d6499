unit_tests:
  - name: appendix_7_prices_a_russian_deviation_that_has_no_price
    description: >-
      Appendix 7. (9,000 + 6,000) / (600 + 200) × 1.2 = 22.5. In hours 2 and 3 the values are exact, though the prices
      never end. A given price is kept, and no volume gives no price.
    model: int_balancing__border_prices
    given:
      - input: ref('stg_border_deviations')
        format: csv
        rows: |
          zone,operating_date,hour,country,deviation_kwh,price
          west,2026-09-01,1,RU,800,
          west,2026-09-01,1,KG,100,
          west,2026-09-01,2,RU,-3,
          west,2026-09-01,3,RU,3,
          west,2026-09-01,4,RU,100.5,7.5
          west,2026-09-01,5,RU,100,
      - input: ref('stg_russian_border_terms')
        format: csv
        rows: |
          zone,operating_date,hour,allowed_cost,excess_cost,allowed_kwh,excess_kwh,coefficient
          west,2026-09-01,1,9000,6000,600,200,1.2
          west,2026-09-01,2,0.01,0,3,0,0.5
          west,2026-09-01,3,1,0,3,0,1
          west,2026-09-01,4,900,0,100,0,1
          west,2026-09-01,5,900,0,0,0,1
    expect:
      format: csv
      rows: |
        hour,country,deviation_kwh,price,unrounded_value
        1,RU,800,22.5,18000
        1,KG,100,,
        2,RU,-3,0.0016666667,-0.005
        3,RU,3,0.3333333333,1
        4,RU,101,7.5,757.5
        5,RU,100,,

  - name: only_a_computed_russian_price_shows_its_terms
    description: >-
      Appendix 7. Hour 2 has its own price, and hour 3 is at another border.
    model: fct_russian_border_prices
    given:
      - input: ref('stg_russian_border_terms')
        format: csv
        rows: |
          zone,operating_date,hour
          west,2026-09-01,1
          west,2026-09-01,2
          west,2026-09-01,3
      - input: ref('stg_border_deviations')
        format: csv
        rows: |
          zone,operating_date,hour,country,price
          west,2026-09-01,1,RU,
          west,2026-09-01,2,RU,7.5
          west,2026-09-01,3,KG,
      - input: ref('int_balancing__border_prices')
        format: csv
        rows: |
          zone,operating_date,hour,country,price
          west,2026-09-01,1,RU,22.5
          west,2026-09-01,2,RU,7.5
          west,2026-09-01,3,KG,9
    expect:
      format: csv
      rows: |
        hour,price
        1,22.5
