# Each is empty in an own month and in a month so far, which leave this domain out (see stg_domains).
models:
  - name: stg_bilateral_deliveries
    description: The service delivered under bilateral contracts. One row per producer.
  - name: stg_capacity_contracts
    description: Contracts for capacity. One row per contract and period.
  - name: stg_capacity_incomes
    description: Producers' incomes in earlier months, as published or given. One row per producer and month.
  - name: stg_capacity_statements
    description: Statements of working power. One row per producer and hour.
  - name: stg_capacity_terms
    description: Standing terms in the capacity market. One row per subject and period.
  - name: stg_capacity_violations
    description: Violations of this folder and of published months, less those withdrawn. One row per violation.
  - name: stg_control_period_loads
    description: Loads outside the wholesale market. One row per producer and control hour.
  - name: stg_generating_units
    description: Generating units and their installed power. One row per unit.
  - name: stg_heat_curves
    description: Charts of least power against heat load. One row per unit and point.
  - name: stg_heat_plants
    description: The year's figures of heat-and-power plants. One row per plant.
  - name: stg_heat_units
    description: The units that supply heat. One row per unit.
  - name: stg_operator_orders
    description: The system operator's tests and orders. One row per order.
  - name: stg_outages
    description: Stops and limits of generating units. One row per outage.
