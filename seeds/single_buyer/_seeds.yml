seeds:
  - name: hourly_rates
    description: The hourly rates that order 106 fixes. Where no row is in force, a purchase must bring its own rate.
    config:
      column_types: {rate: "decimal(9,4)", valid_from: date, valid_to: date}
