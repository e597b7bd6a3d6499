models:
  - name: fct_anonymous_bid_lists
    description: >-
      The ranked lists for publication, with nothing that names a bidder (§55, §60). One row per place in a list.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: zone, data_type: varchar, description: The base or temporary zone of the list.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: direction, data_type: varchar, description: up or down.}
      - {name: rank, data_type: integer, description: "The place in the list, from 1."}
      - {name: price, data_type: "decimal(18,2)", description: "The bid's price in tenge/kWh, after corrections."}
      - {name: volume_kwh, data_type: bigint, description: The volume for the longest execution time.}
      - {name: activated, data_type: boolean, description: Whether the bid was activated.}
