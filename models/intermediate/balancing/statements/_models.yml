models:
  - name: int_balancing__multi_zone_subjects
    description: The subjects whose statement is also given zone by zone (§103). One row per subject in several zones.
    data_tests: [{grain: {arguments: {columns: [subject_id]}}}]
  - name: int_balancing__statement_estimates
    description: A statement's amounts at estimated prices. One row per subject, statement_zone and hour with such a price.
    data_tests:
      - grain: {arguments: {columns: [subject_id, statement_zone, operating_date, hour], may_be_null: [statement_zone]}}
  - name: int_balancing__statement_lines
    description: >-
      Settlement lines under the statements that show them (appendix 9). One row per line and statement_zone, which is
      NULL for a subject's whole statement.
    data_tests:
      - grain:
          arguments: {columns: [subject_id, zone, account, operating_date, hour, line_type, statement_zone], may_be_null: [statement_zone]}
  - name: int_balancing__statement_trades
    description: >-
      Each side's volume, price and amount (appendix 9). One row per subject, statement_zone and hour, with frequency
      control apart.
    data_tests:
      - grain:
          arguments: {columns: [subject_id, statement_zone, operating_date, hour, is_agc], may_be_null: [statement_zone]}
  - name: int_balancing__statement_volumes
    description: Plan, fact and what passed through pools (appendix 9, §124-126). One row per subject, statement_zone and hour.
    data_tests:
      - grain: {arguments: {columns: [subject_id, statement_zone, operating_date, hour], may_be_null: [statement_zone]}}
  - name: int_balancing__stated_terms
    description: The hours' terms that a statement's prices show. One row per zone and hour.
    data_tests: [{grain: {arguments: {columns: [zone, operating_date, hour]}}}]
  - name: int_balancing__stated_lines
    description: The lines that follow the centre's statement. One row per subject, zone, account, hour and line type.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, operating_date, hour, line_type]}}}]
