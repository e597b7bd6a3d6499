sources:
  - name: run
    schema: raw
    description: What `tengerim load` says about the load itself.
    tables:
      - name: run
        description: One row, with the first day of the month being settled and, for the month so far, its last day `through`.

models:
  - name: stg_run
    description: The month being settled, its last day so far, and whether it is a participant's own. One row.
