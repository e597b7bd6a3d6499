seeds:
  - name: regions
    description: Each region with its base zone (order 112 §107). A city goes with the region around it.
  - name: tax_parameters
    description: Dated tax rates.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
