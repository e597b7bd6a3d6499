data_tests:
  - name: plants_trade_their_imbalances
    description: Every contracted plant-hour has a rule, and each imbalance outside §133 is traded once and in full.
