seeds:
  - name: registry_parameters
    description: >-
      The constants of order 112 for registries and debts, read on the first day of the registry's month. The first
      values have no start date, because `earlier_registries` may reach back before the edition that is covered.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
