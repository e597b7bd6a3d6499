models:
  - name: stg_activations
    description: One row per stage in which a bid was activated.
  - name: stg_agc_imbalances
    description: One row per object and hour in which frequency control acted, from the previous month's last day on.
  - name: stg_base_prices
    description: One row per hour with a given forecast base price.
  - name: stg_bids
    description: One row per bid, as it was submitted.
  - name: stg_border_deviations
    description: One row per zone, hour and country with an unplanned flow.
  - name: stg_commands
    description: One row per emergency or dispatch command.
  - name: stg_load_profiles
    description: One row per region and hour with a weight.
  - name: stg_market_hours
    description: One row per zone and hour that the centre disclosed; none in a whole market.
  - name: stg_meter_readings
    description: One row per object and metered hour.
  - name: stg_monthly_readings
    description: One row per object with a reading for the whole month.
  - name: stg_objects
    description: One row per plant, load or grid loss.
  - name: stg_provider_contracts
    description: One row per transfer of responsibility to a balance provider.
  - name: stg_renewable_contracts
    description: One row per renewable or waste plant and period of one contract price.
  - name: stg_schedules
    description: One row per object and planned hour.
  - name: stg_subjects
    description: One row per subject.
  - name: stg_tariffs
    description: One row per subject, kind of tariff, period and, where it has one, hour.
  - name: stg_temporary_zones
    description: One row per region and period in a temporary zone.
  - name: stg_water_releases
    description: One row per hydro plant and period of an environmental release.
  - name: stg_zone_hours
    description: The system operator's facts. One row per zone and hour; none in an own month.
  - name: stg_stated_hours
    description: The centre's statement. One row per subject, hour and side.
