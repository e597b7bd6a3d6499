seeds:
  - name: bid_parameters
    description: The constants of order 112 that bids are checked with, each with its dates and paragraph.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
