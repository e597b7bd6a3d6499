models:
  - name: int_hours
    description: One row per hour of the month, or of the month so far.
