models:
  - name: fct_monthly_totals
    description: >-
      What each subject pays and receives for the month (§100-101). One row per subject and zone with any line.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: subject_id, data_type: varchar, description: The subject.}
      - {name: zone, data_type: varchar, description: The base or temporary balancing zone.}
      - name: payable
        data_type: decimal(18,2)
        description: The sum of its positive amounts, in tenge without VAT.
      - name: receivable
        data_type: decimal(18,2)
        description: The size of the sum of its negative amounts, in tenge without VAT.
      - {name: shortage_kwh, data_type: bigint, description: The kWh of its positive lines.}
      - {name: excess_kwh, data_type: bigint, description: The size of the kWh of its negative lines.}
      - name: estimated_payable
        data_type: decimal(18,2)
        description: The part of payable that stands on estimated prices. 0 in a whole market.
      - name: estimated_receivable
        data_type: decimal(18,2)
        description: The part of receivable that stands on estimated prices. 0 in a whole market.
      - {name: estimated_lines, data_type: bigint, description: How many of its lines have an estimated price.}
