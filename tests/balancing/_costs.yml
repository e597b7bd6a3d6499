data_tests:
  - name: costs_add_up
    description: Each subject's costs add up to its lines, and its objects' losses to its own.
