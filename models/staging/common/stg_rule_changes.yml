models:
  - name: stg_rule_changes
    description: The given values of rule parameters. One row per parameter and period.
