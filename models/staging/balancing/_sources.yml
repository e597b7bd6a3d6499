# The one declaration of the balancing inputs: the reader, the templates and the input reference follow from it.
anchors:
  - &date {name: date, data_type: date, description: The operating day.}
  - &hour {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1.", config: {meta: {role: hour}}}
  - &month {name: month, data_type: date, description: "The month, as YYYY-MM.", config: {meta: {role: month}}}
  - &subject {name: subject_id, data_type: varchar, description: The subject., config: {meta: {references: subjects}}}
  - &object {name: object_id, data_type: varchar, description: The object., config: {meta: {references: objects}}}
  - &region {name: region, data_type: varchar, description: The region., config: {meta: {role: region}}}
  - &zone {name: zone, data_type: varchar, description: A base or temporary zone., config: {meta: {role: zone}}}
  - &from {name: valid_from, data_type: date, description: The first day; empty is open., config: {meta: {may_be_empty: true}}}
  - &to {name: valid_to, data_type: date, description: The last day; empty is open., config: {meta: {optional: true}}}
  - &generation {name: generation_kwh, data_type: "decimal(18,3)", description: Energy generated., config: {meta: {min: 0}}}
  - &consumption {name: consumption_kwh, data_type: "decimal(18,3)", description: Energy consumed., config: {meta: {min: 0}}}
  - &flag {meta: {optional: true}}
  - &bound_account
    name: account
    data_type: varchar
    description: The one account that it binds. Empty is `supply` for a supplier and `main` for any other subject.
    config: {meta: {optional: true, values: [main, supply, investment, intergovernmental, renewable, waste]}}

sources:
  - name: balancing
    schema: raw
    tables:
      - name: subjects
        description: The market's subjects.
        config: {meta: {key: [subject_id]}}
        columns:
          - {name: subject_id, data_type: varchar, description: The subject's id.}
          - {name: bin, data_type: varchar, description: Business identification number., config: {meta: {role: bin}}}
          - {name: name, data_type: varchar, description: The name that documents show.}
          - *region
          - name: kind
            data_type: varchar
            description: Exactly one subject each is the system operator, the single buyer and the settlement centre.
            config:
              meta:
                values: [producer, grid, supplier, consumer, miner, system_operator, single_buyer, settlement_centre]
          - {name: production_sharing, data_type: boolean, description: Has a production-sharing agreement (§104)., config: *flag}
          - {name: industrial_complex, data_type: boolean, description: Is an industrial complex (§129)., config: *flag}
          - {name: hybrid_group, data_type: boolean, description: Belongs to a hybrid group (§129)., config: *flag}
          - {name: fixed_grid_price, data_type: boolean, description: A concession grid of §88; the system operator always counts as one., config: *flag}

      - name: objects
        description: Plants, loads and grid losses, each of one subject.
        config: {meta: {key: [object_id]}}
        columns:
          - {name: object_id, data_type: varchar, description: The object's id.}
          - *subject
          - {name: name, data_type: varchar, description: The object's name., config: {meta: {optional: true}}}
          - *region
          - name: technology
            data_type: varchar
            description: What the object is.
            config: {meta: {values: [thermal, hydro, wind, solar, biogas, waste, storage, load, losses]}}
          - name: account
            data_type: varchar
            description: Empty is `supply` for a supplier and `main` for any other subject.
            config: {meta: {optional: true, values: [main, supply, investment, intergovernmental]}}
          - {name: valid_from, data_type: date, description: The first day in service; empty is open., config: {meta: {optional: true}}}
          - *to

      - name: schedules
        description: The approved plan, for every hour of every object in service.
        config: {meta: {key: [object_id, date, hour], month_column: date}}
        columns: [*object, *date, *hour, *generation, *consumption]

      - name: meter_readings
        description: Metered energy for every hour, unless the object has a monthly reading to fill the gaps from.
        config: {meta: {key: [object_id, date, hour], month_column: date}}
        columns: [*object, *date, *hour, *generation, *consumption]

      - name: monthly_readings
        description: An object's total for the month, from which its missing hours are filled (§80).
        config: {meta: {optional: true, key: [object_id, month], month_column: month}}
        columns: [*object, *month, *generation, *consumption]

      - name: load_profiles
        description: The regional profiles that spread a monthly reading over missing hours (§80).
        config: {meta: {optional: true, key: [region, date, hour], month_column: date}}
        columns:
          - *region
          - *date
          - *hour
          - {name: weight, data_type: "decimal(28,10)", description: The hour's weight on any positive scale., config: {meta: {above: 0}}}

      - name: base_prices
        description: >-
          The single buyer's forecast base price for every hour. Without this table it is taken from the actual
          prices published for the month two months earlier.
        config: {meta: {optional: true, key: [date, hour], month_column: date}}
        columns:
          - *date
          - *hour
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: {meta: {min: 0}}}

      - name: tariffs
        description: Subjects' tariffs. Investment and intergovernmental ones are forecasts.
        config: {meta: {optional: true, no_overlap: [subject_id, kind, hour]}}
        columns:
          - *subject
          - name: kind
            data_type: varchar
            description: Which tariff.
            config: {meta: {values: [cap, targeted_support, investment, intergovernmental]}}
          - *from
          - *to
          - {name: hour, data_type: integer, description: The hour it holds for; empty is every hour., config: {meta: {role: hour, optional: true}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: {meta: {min: 0}}}

      - name: zone_hours
        description: The system operator's facts for every hour of every zone that holds an object.
        config: {meta: {key: [zone, date, hour], month_column: date}}
        columns:
          - *zone
          - *date
          - *hour
          - {name: resulting_imbalance_kwh, data_type: "decimal(18,3)", description: Positive is a shortage.}
          - {name: control_hour, data_type: boolean, description: "A control hour (§92). May not be empty: it decides a factor of 3."}
          - {name: emergency, data_type: boolean, description: An emergency was declared (§31)., config: *flag}
          - {name: system_unavailable, data_type: boolean, description: The market system was down (§31)., config: *flag}

      - name: border_deviations
        description: Unplanned flows at the borders (§73, §75).
        config: {meta: {optional: true, key: [zone, date, hour, country], month_column: date}}
        columns:
          - *zone
          - *date
          - *hour
          - {name: country, data_type: varchar, description: The neighbour., config: {meta: {values: [RU, KG, UZ, TJ]}}}
          - {name: deviation_kwh, data_type: "decimal(18,3)", description: Positive where the zone took more than planned.}
          - name: price
            data_type: decimal(18,10)
            description: Tenge/kWh without VAT. May be empty only where appendix 7's terms are given instead.
            config: {meta: {optional: true, min: 0}}

      - name: bids
        description: Bids to balance up or down, one for each subject, zone, hour and direction.
        config:
          meta:
            optional: true
            key: [bid_id]
            also_unique: [subject_id, zone, date, hour, direction]
            month_column: date
        columns:
          - {name: bid_id, data_type: varchar, description: The bid's id.}
          - *subject
          - *zone
          - *bound_account
          - *date
          - *hour
          - {name: direction, data_type: varchar, description: Which way it balances., config: {meta: {values: [up, down]}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT.}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The volume for the longest execution time., config: {meta: {min: 0}}}
          - {name: submitted_at, data_type: timestamp, description: At UTC+1 unless it carries an offset.}

      - name: activations
        description: The stages in which bids were activated (§27-1).
        config: {meta: {optional: true, key: [bid_id, minute]}}
        columns:
          - {name: bid_id, data_type: varchar, description: The bid., config: {meta: {references: bids}}}
          - {name: minute, data_type: integer, description: The minute of the hour., config: {meta: {min: 1, max: 30}}}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The stage's volume., config: {meta: {min: 0}}}
          - {name: confirmed, data_type: boolean, description: The subject confirmed it (§27)., config: {meta: {may_be_empty: true}}}

      - name: agc_imbalances
        description: >-
          The part of an imbalance that automatic frequency control (АРЧМ) caused. Rows of the previous month's last
          day are kept, because §87 looks back.
        config: {meta: {optional: true, key: [object_id, date, hour], month_column: date, look_back_days: 1}}
        columns:
          - *object
          - *date
          - *hour
          - {name: imbalance_kwh, data_type: "decimal(18,3)", description: Signed; positive is a shortage.}

      - name: commands
        description: The system operator's emergency (§98-2) and dispatch (§98-4) commands.
        config: {meta: {optional: true, key: [subject_id, zone, account, date, hour, kind], month_column: date}}
        columns:
          - *subject
          - *zone
          - *bound_account
          - *date
          - *hour
          - {name: kind, data_type: varchar, description: Which command., config: {meta: {values: [emergency, dispatch]}}}

      - name: water_releases
        description: Environmental releases of hydro plants (§88-2).
        config: {meta: {optional: true}}
        columns:
          - *object
          - *from
          - {name: valid_to, data_type: date, description: The last day; empty is open., config: {meta: {may_be_empty: true}}}

      - name: provider_contracts
        description: Transfers of responsibility to a balance provider (§122).
        config: {meta: {optional: true, no_overlap: [subject_id, zone]}}
        columns:
          - *subject
          - {name: provider_id, data_type: varchar, description: The provider., config: {meta: {references: subjects}}}
          - {name: zone, data_type: varchar, description: A base zone., config: {meta: {values: [north_south, west]}}}
          - *from
          - *to

      - name: renewable_contracts
        description: Long-term contracts of renewable and waste plants. `valid_from` is the first day of supply.
        config: {meta: {optional: true, no_overlap: [object_id]}}
        columns:
          - *object
          - {name: counterparty, data_type: varchar, description: Who buys the energy., config: {meta: {values: [single_buyer, rfc]}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: {meta: {min: 0}}}
          - {name: signed_on, data_type: date, description: The day of signing.}
          - *from
          - *to
          - {name: agc_storage, data_type: boolean, description: An auction winner of §87-1., config: *flag}

      - name: temporary_zones
        description: Inclusive hours in which a region belongs to a temporary zone (§110-113).
        config: {meta: {optional: true}}
        columns:
          - {name: zone, data_type: varchar, description: The temporary zone's name.}
          - *region
          - {name: from_date, data_type: date, description: The day of the first hour.}
          - {name: from_hour, data_type: integer, description: The first hour., config: {meta: {role: hour}}}
          - {name: to_date, data_type: date, description: The day of the last hour.}
          - {name: to_hour, data_type: integer, description: The last hour., config: {meta: {role: hour}}}

      - name: centre_months
        description: The centre's own figures, in tenge. An empty opening comes from the previous published month, else it is 0.
        config: {meta: {key: [month], month_column: month}}
        columns:
          - *month
          - {name: planned_income, data_type: "decimal(18,2)", description: The approved income (§159).}
          - {name: operating_amount, data_type: "decimal(18,2)", description: Used as given; solved if empty (§160)., config: {meta: {optional: true}}}
          - {name: opening_surplus, data_type: "decimal(18,2)", description: Surplus carried in (§98-3)., config: {meta: {optional: true, min: 0}}}
          - {name: opening_psa_amount, data_type: "decimal(18,2)", description: The production-sharing amount to spread (appendix 8 §3)., config: {meta: {optional: true, min: 0}}}
