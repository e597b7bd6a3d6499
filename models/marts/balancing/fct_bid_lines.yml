models:
  - name: fct_bid_lines
    description: >-
      How each activated bid was delivered and paid (§65, §69). One row per bid line of fct_settlement_lines.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: bid_id, data_type: varchar, description: The bid.}
      - {name: subject_id, data_type: varchar, description: The subject.}
      - {name: zone, data_type: varchar, description: The base or temporary balancing zone.}
      - {name: account, data_type: varchar, description: The account that the bid binds.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: direction, data_type: varchar, description: up or down.}
      - {name: price, data_type: "decimal(18,2)", description: The bid's price in tenge/kWh.}
      - {name: activated_kwh, data_type: bigint, description: "O, the sum of the confirmed stages."}
      - {name: delivered_kwh, data_type: bigint, description: "F, the size of the imbalance after frequency control."}
      - {name: delivery, data_type: varchar, description: "under, within or over the band around the activated volume."}
      - name: factor
        data_type: decimal(9,4)
        description: The factor on a down bid that fell short; NULL otherwise.
      - {name: amount, data_type: "decimal(18,2)", description: Tenge. Negative for up and positive for down.}
      - {name: hour_id, data_type: integer, description: The hour in dim_hours.}
