# For plain dbt commands in the checkout: they work on the draft that `tengerim load` landed last.
tengerim:
  target: draft
  outputs:
    draft:
      type: duckdb
      path: "{{ env_var('TENGERIM_HOME', 'warehouse') }}/draft.duckdb"
      threads: 1
