models:
  - name: stg_rule_changes
    description: The given values of rule parameters. One row per parameter and period.
  - name: stg_adjustments
    description: The adjustments in this month's folder, of whatever month. One row per adjustment.
