data_tests:
  - name: ranked_lists_hold_every_bid_in_order
    description: Every bid is there once with its whole volume, and each list counts from 1 by price and then by time.
  - name: activations_agree_with_settlement
    description: An activated bid is listed at the price that it is paid, and no skipped energy is counted twice.
  - name: bid_inputs_are_not_refused
    description: No rule on bids refuses the inputs.
