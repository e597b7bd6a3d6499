models:
  - name: dim_rule_parameters
    description: >-
      The constants of order 112 that the month was settled with. One row per parameter and period.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: parameter, data_type: varchar, description: The constant's name.}
      - {name: value, data_type: "decimal(9,4)", description: Its value.}
      - {name: valid_from, data_type: date, description: Its first day.}
      - {name: valid_to, data_type: date, description: Its last day; NULL is open.}
      - {name: paragraph, data_type: varchar, description: The order and paragraph that set it.}
      - {name: meaning, data_type: varchar, description: What it does.}
