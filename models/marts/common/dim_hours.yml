models:
  - name: dim_hours
    description: >-
      The operating hours, which every hourly fact joins by hour_id. One row per hour of each month.
    columns:
      - {name: hour_id, data_type: integer, description: "The key: hour 19 of 2026-09-01 is 2026090119."}
      - {name: month, data_type: date, description: The first day of the month settled.}
      - {name: operating_date, data_type: date, description: The operating day.}
      - {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1."}
      - {name: month_hour, data_type: integer, description: "The hour's number in the month, from 1, as appendix 9 counts it."}
      - {name: start_utc, data_type: timestamp, description: "When the hour starts, in UTC."}
      - {name: start_astana, data_type: timestamp, description: "When the hour starts, in Astana time (UTC+5)."}
      - {name: weekday, data_type: integer, description: "The operating day's weekday, from 1 for Monday to 7 for Sunday."}
