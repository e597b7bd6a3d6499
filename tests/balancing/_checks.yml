data_tests:
  - name: lines_add_up_to_imbalances
    description: An account's lines and what it passed to a pool add up to plan less fact, and a pool's line to what it was passed.
  - name: one_rule_prices_each_line
    description: Each line is priced by a rule that has a paragraph.
  - name: every_line_has_its_amount
    description: No amount is NULL, and it is kWh times price wherever the order says so.
  - name: hours_balance
    description: What an hour leaves with the centre equals its named causes, and rounding is no more than rounding can be.
  - name: totals_equal_their_lines
    description: Payable and receivable equal the subject's positive and negative lines in the zone.
  - name: pool_shares_add_up
    description: The shares of a pool add up to its lines, in kWh and by both ways of splitting the bill.
  - name: invoices_equal_totals
    description: A subject's invoices equal its totals over all zones.
  - name: centre_month_adds_up
    description: Income equals the lines, the surplus is passed on or carried, and a solved income is within the allowed gap.
  - name: inputs_are_not_refused
    description: No rule of order 112 refuses the inputs.
  - name: costs_add_up
    description: Each subject's costs add up to its lines, and its objects' losses to its own.
