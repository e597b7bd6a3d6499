seeds:
  - name: renewable_rules
    description: >-
      Which rule of order 112 §132-133 a contract falls under. The first row by precedence whose conditions hold
      applies, and an empty condition always holds.
    config:
      column_types:
        agc_storage: boolean
        signed_from: date
        signed_to: date
        supplying_from: date
        valid_from: date
        valid_to: date
        paragraph: varchar
  - name: renewable_parameters
    description: The bands and factors of order 112 §132 and §132-1, each with its dates and paragraph.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
