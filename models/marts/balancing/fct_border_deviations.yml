models:
  - name: fct_border_deviations
    description: >-
      The deviations behind the system operator's border lines (§73, §75). One row per zone, hour and country.
    columns:
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: zone, data_type: varchar, description: The base or temporary balancing zone.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: country, data_type: varchar, description: "RU, KG, UZ or TJ."}
      - {name: deviation_kwh, data_type: bigint, description: Positive where the zone took more than planned.}
      - {name: price, data_type: "decimal(18,10)", description: "Tenge/kWh, not rounded."}
      - {name: hour_id, data_type: integer, description: The hour in dim_hours.}
