models:
  - name: fct_member_charges
    description: >-
      What each member of a pool owes under each of its contracts, without VAT. One row per provider, member, zone and
      contract. A positive amount is paid by the member.
    config: {meta: {visible_to: [subject_id, provider_id], backfill: true}}
    data_tests:
      - unique_key: {arguments: {columns: [month, provider_id, subject_id, zone, first_day]}}
      - key_not_null: {arguments: {columns: [month, provider_id, subject_id, zone, first_day]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: provider_id, data_type: varchar, description: "The balance provider."}
      - {name: subject_id, data_type: varchar, description: "The member."}
      - {name: zone, data_type: varchar, description: "The base zone."}
      - {name: first_day, data_type: date, description: "The contract's first day in the month."}
      - {name: last_day, data_type: date, description: "Its last day in the month."}
      - {name: contract, data_type: varchar, description: "Its number and date."}
      - {name: method, data_type: varchar, description: "pool_price, shared_saving or fixed_tariff."}
      - {name: shortage_kwh, data_type: bigint, description: "The shortages that the member passed to the pool."}
      - {name: excess_kwh, data_type: bigint, description: "The excesses that it passed."}
      - {name: shortage_tariff, data_type: "decimal(18,2)", description: "With fixed_tariff, the price of a shortage."}
      - {name: excess_tariff, data_type: "decimal(18,2)", description: "With fixed_tariff, the price of an excess."}
      - {name: alone_amount, data_type: "decimal(18,2)", description: "With shared_saving, what it would have paid alone."}
      - {name: saving_share, data_type: "decimal(18,2)", description: "With shared_saving, its share of the pool's saving before the fee."}
      - {name: energy_amount, data_type: "decimal(18,2)", description: "What its imbalances come to by the method."}
      - {name: fee, data_type: "decimal(18,2)", description: "The provider's part of that share, and the monthly fee."}
      - {name: amount, data_type: "decimal(18,2)", description: "The two together."}
      - {name: is_estimated, data_type: boolean, description: "It rests on an estimated price."}
      - {name: payment_days, data_type: integer, description: "The contract's days for payment, if it has its own."}
      - {name: penalty_daily_share, data_type: "decimal(9,4)", description: "The contract's penalty for each late day."}
