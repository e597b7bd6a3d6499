models:
  - name: fct_settlement_lines
    description: >-
      Every trade with the settlement centre, and the terms that priced it. One row per subject, zone, account, hour
      and line type.
    config: {meta: {visible_to: [subject_id]}}
    data_tests:
      - unique_key: {arguments: {columns: [subject_id, zone, account, hour_id, line_type]}}
      - key_not_null: {arguments: {columns: [subject_id, zone, account, hour_id, line_type]}}
    columns:
      - {name: month, data_type: date, description: '{{ doc("month") }}'}
      - {name: subject_id, data_type: varchar, description: '{{ doc("subject_id") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - name: account
        data_type: varchar
        description: main, supply, investment, intergovernmental, hydro, renewable, waste, pool or border.
      - {name: operating_date, data_type: date, description: '{{ doc("operating_date") }}'}
      - {name: hour, data_type: integer, description: '{{ doc("hour") }}'}
      - name: line_type
        data_type: varchar
        description: imbalance, bid, grid, hydro, emergency, dispatch, agc, agc_storage, border_in, border_out or surplus.
      - {name: imbalance_kwh, data_type: bigint, description: Positive is a shortage. 0 on a surplus line only.}
      - {name: price, data_type: "decimal(18,2)", description: Tenge/kWh without VAT. NULL on border and surplus lines.}
      - name: amount
        data_type: decimal(18,2)
        description: Tenge without VAT. Positive is paid by the subject to the centre.
      - name: paragraph
        data_type: varchar
        description: The paragraph of order 112 that prices the line, such as 92 or 98-2.
      - name: pricing_rule
        data_type: varchar
        description: The branch of that paragraph, such as up_floor or up_cost_share.
      - name: plan_kwh
        data_type: bigint
        description: The plan of the account, or of all accounts in a pool. NULL on agc, storage, border and surplus lines.
      - name: own_price
        data_type: decimal(18,2)
        description: The tariff that the rule starts from, in tenge/kWh; NULL where it uses none.
      - name: own_price_source
        data_type: varchar
        description: base_price, cap_tariff, member_cap_tariff, targeted_support_price, investment_tariff or intergovernmental_tariff.
      - name: k
        data_type: decimal(9,4)
        description: The coefficient of §88, §90 and §94, which is 1 within the tolerance; NULL under other rules.
      - name: factor
        data_type: decimal(9,4)
        description: "Any other coefficient of the rule: the floor's or ceiling's, an emergency's, frequency control's or a short down bid's."
      - name: corrected_price
        data_type: decimal(18,2)
        description: The price with the surplus line beside it included (§98-3); NULL where there is none.
      - name: is_minimum_price
        data_type: boolean
        description: The formula gave 0 or less, so the price is the minimum.
      - name: is_price_frozen
        data_type: boolean
        description: The month was closed and the line kept its price (§140).
      - name: is_price_estimated
        config: {meta: {backfill: "false"}}
        data_type: boolean
        description: >-
          In an own month, the hour's term was not given. The line stands at its limit_price, or at its own price in an
          hour without regulation.
      - name: limit_price
        data_type: decimal(18,2)
        description: >-
          The least that a shortage can pay in an up hour (§92), or the most that an excess can get in a down hour
          (§96). NULL under other rules, and in a month stored in format 1.
      - name: hour_id
        data_type: integer
        description: '{{ doc("hour_id") }}'
        data_tests: [{relationships: {arguments: {to: ref('dim_hours'), field: hour_id}}}]
      - name: is_price_stated
        data_type: boolean
        description: >-
          In an own month, the price or the amount was taken from the centre's statement. The amount may then differ from
          kWh times price by rounding.
        config: {meta: {backfill: "false"}}
