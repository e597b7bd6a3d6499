seeds:
  - name: registry_parameters
    description: >-
      The constants of order 112 for registries and debts, read on the first day of the registry's month. The first
      values have no start date, because `earlier_registries` may reach back before the edition that is covered.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
  - name: deadline_parameters
    description: The length of each term of the calendar, read on the first day of the month that it is about.
    config:
      column_types: {value: "decimal(9,4)", valid_from: date, valid_to: date}
  - name: deadline_steps
    description: >-
      The steps of a month. Each names the parameter that holds its term, and the step or event that the term follows.
      A yearly step is `only_in_month`.
    config:
      column_types: {position: integer, only_in_month: integer}
