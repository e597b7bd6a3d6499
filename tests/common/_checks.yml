data_tests:
  - name: corrections_keep_other_lines
    description: In a closed month, a line whose kWh are as closed has the amount that it was closed with (§140).
