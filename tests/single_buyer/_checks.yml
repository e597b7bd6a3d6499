data_tests:
  - name: single_buyer_sales_equal_costs
    description: In every hour, what the single buyer bills equals what it spends, to within the rounding of the base price.
  - name: support_cost_holds_the_balancing_total
    description: The net balancing cost in the support tariff is the sum of the single buyer's settlement lines.
  - name: wholesale_payments_equal_sales
    description: Each buyer's payment and prepayments are its hourly sales with VAT, and the balance is their difference.
  - name: single_buyer_inputs_are_not_refused
    description: No rule of orders 106 and 118 refuses the inputs.
