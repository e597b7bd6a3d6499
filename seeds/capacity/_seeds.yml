seeds:
  - name: capacity_parameters
    description: The constants of the capacity market, read on the first day of the month.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
  - name: energy_nodes
    description: The area and energy node of the actual balance that each region belongs to (C24).
