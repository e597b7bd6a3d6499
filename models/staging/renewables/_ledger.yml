sources:
  - name: renewables_ledger
    schema: ledger
    tables:
      - name: closed_renewable_lines
        description: The plants' trades as this month was closed, whose coefficients a correction keeps (§140).
        config: {meta: {from: marts.fct_renewable_lines, closed: true}}
        columns:
          - {name: object_id, data_type: varchar}
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: imbalance_kwh, data_type: bigint}
          - {name: coefficient, data_type: "decimal(9,4)"}
