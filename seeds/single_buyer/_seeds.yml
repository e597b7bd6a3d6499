seeds:
  - name: single_buyer_parameters
    description: The constants and doubtful readings of orders 106 and 118, each with its dates and paragraph.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
