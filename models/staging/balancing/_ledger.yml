# What a month needs from published ones. `tengerim load` copies these columns into the draft, so a draft and the
# version made from it stand alone.
sources:
  - name: balancing_ledger
    schema: ledger
    tables:
      - name: previous_centre_month
        description: The previous month's closing amounts, which open this one.
        config: {meta: {from: marts.fct_centre_months, months_back: [1, 1]}}
        columns:
          - {name: carried_surplus, data_type: "decimal(18,2)"}
          - {name: next_psa_amount, data_type: "decimal(18,2)"}

      - name: psa_history
        description: >-
          The production-sharing amounts of earlier months, from the first closed one that has been corrected.
          `spread_psa_amount` is `next_psa_amount` as the following month was closed with it, and empty until then.
        config: {meta: {from: marts.fct_centre_months}}
        columns:
          - {name: month, data_type: date}
          - {name: next_psa_amount, data_type: "decimal(18,2)"}
          - {name: spread_psa_amount, data_type: "decimal(18,2)"}
          - {name: psa_true_up, data_type: "decimal(18,2)"}

      - name: earlier_centre_months
        description: The centre's figures in the latest version of every earlier month, for a month that is solved (appendix 8 §7).
        config:
          meta:
            from: marts.fct_centre_months
            months_back: [1, null]
            only_if: &is_solved select 1 from raw.centre_months where operating_amount is null
        columns:
          - {name: month, data_type: date}
          - {name: income, data_type: "decimal(18,2)"}
          - {name: planned_income, data_type: "decimal(18,2)"}
          - {name: psa_amount, data_type: "decimal(18,2)"}
          - {name: psa_true_up, data_type: "decimal(18,2)"}

      - name: earlier_totals
        description: The totals of those versions, which say what §104 withheld.
        config: {meta: {from: marts.fct_monthly_totals, months_back: [1, null], only_if: *is_solved}}
        columns:
          - {name: month, data_type: date}
          - {name: subject_id, data_type: varchar}
          - {name: payable, data_type: "decimal(18,2)"}
          - {name: receivable, data_type: "decimal(18,2)"}

      - name: earlier_subjects
        description: The subjects of those versions.
        config: {meta: {from: marts.dim_subjects, months_back: [1, null], only_if: *is_solved}}
        columns:
          - {name: month, data_type: date}
          - {name: subject_id, data_type: varchar}
          - {name: kind, data_type: varchar}
          - {name: production_sharing, data_type: boolean}

      - name: earlier_adjustments
        description: The adjustments of those versions.
        config: {meta: {from: marts.fct_adjustments, months_back: [1, null], only_if: *is_solved}}
        columns:
          - {name: month, data_type: date}
          - {name: subject_id, data_type: varchar}
          - {name: amount, data_type: "decimal(18,2)"}

      - name: earlier_invoices
        description: The invoices of this month's published versions, which a corrected invoice is set against (§136).
        config: {meta: {from: marts.fct_invoices, every_version: true}}
        columns:
          - {name: source_version, data_type: integer}
          - {name: subject_id, data_type: varchar}
          - {name: issued_by, data_type: varchar}
          - {name: volume_kwh, data_type: bigint}
          - {name: amount, data_type: "decimal(18,2)"}
          - {name: vat, data_type: "decimal(18,2)"}

      - name: earlier_member_invoices
        description: Likewise the members' invoices.
        config: {meta: {from: marts.fct_member_invoices, every_version: true}}
        columns:
          - {name: source_version, data_type: integer}
          - {name: provider_id, data_type: varchar}
          - {name: subject_id, data_type: varchar}
          - {name: amount, data_type: "decimal(18,2)"}
          - {name: vat, data_type: "decimal(18,2)"}
          - {name: due_date, data_type: date}

      - name: earlier_statements
        description: Whose statements this month's published versions followed.
        config: {meta: {from: raw.stated_hours, every_version: true}}
        columns:
          - {name: source_version, data_type: integer}
          - {name: subject_id, data_type: varchar}

      - name: earlier_lines
        description: The lines of this month's published versions, whose prices a corrected statement keeps (§140).
        config: {meta: {from: marts.fct_settlement_lines, every_version: true, only_if: select 1 from raw.stated_hours}}
        columns:
          - {name: source_version, data_type: integer}
          - {name: subject_id, data_type: varchar}
          - {name: account, data_type: varchar}
          - {name: zone, data_type: varchar}
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: line_type, data_type: varchar}
          - {name: imbalance_kwh, data_type: bigint}
          - {name: k, data_type: "decimal(9,4)"}
          - {name: price, data_type: "decimal(18,2)"}
          - {name: amount, data_type: "decimal(18,2)"}

      - name: recent_lines
        description: The lines of the last three months, from which an own month without its hours' terms gets a likely bill.
        config:
          meta:
            from: marts.fct_settlement_lines
            months_back: [1, 3]
            only_if: >-
              select 1 from raw.market_hours where cost_share_price is null and equilibrium_coefficient is null
              having count(*) > 0 and not exists (from raw.stated_hours)
        columns:
          - {name: operating_date, data_type: date}
          - {name: line_type, data_type: varchar}
          - {name: pricing_rule, data_type: varchar}
          - {name: imbalance_kwh, data_type: bigint}
          - {name: own_price, data_type: "decimal(18,2)"}
          - {name: limit_price, data_type: "decimal(18,2)"}
          - {name: amount, data_type: "decimal(18,2)"}
          - {name: is_price_estimated, data_type: boolean}

      - name: previous_agc_imbalances
        description: The previous month's frequency control, for §87's look-back.
        config: {meta: {from: raw.agc_imbalances, months_back: [1, 1]}}
        columns:
          - {name: object_id, data_type: varchar}
          - {name: date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: imbalance_kwh, data_type: "decimal(18,3)"}

      - name: previous_object_months
        description: Each object's totals of the previous month, which this month's readings are screened against.
        config: {meta: {from: marts.fct_object_months, months_back: [1, 1]}}
        columns:
          - {name: object_id, data_type: varchar}
          - {name: running_hours, data_type: integer}
          - {name: plan_kwh, data_type: "decimal(18,3)"}
          - {name: fact_kwh, data_type: "decimal(18,3)"}
          - {name: is_generating, data_type: boolean}

      - name: closed_centre_month
        description: The centre's figures as this month was closed. Empty while it is open.
        config: {meta: {from: marts.fct_centre_months, closed: true}}
        columns:
          - {name: operating_amount, data_type: "decimal(18,2)"}
          - {name: psa_amount, data_type: "decimal(18,2)"}
          - {name: opening_surplus, data_type: "decimal(18,2)"}
          - {name: surplus, data_type: "decimal(18,2)"}
          - {name: carried_surplus, data_type: "decimal(18,2)"}
          - {name: allowed_gap, data_type: "decimal(18,2)"}
          - {name: psa_true_up, data_type: "decimal(18,2)"}
          - {name: psa_waiting, data_type: "decimal(18,2)"}
          - {name: recovered_amount, data_type: "decimal(18,2)"}

      - name: closed_zone_hours
        description: Each hour as this month was closed, with the terms that price a line that is new since (§140).
        config: {meta: {from: marts.fct_zone_hours, closed: true}}
        columns:
          - {name: zone, data_type: varchar}
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: direction, data_type: varchar}
          - {name: emergency, data_type: boolean}
          - {name: system_unavailable, data_type: boolean}
          - {name: control_hour, data_type: boolean}
          - {name: resulting_imbalance_kwh, data_type: bigint}
          - {name: bid_kwh, data_type: bigint}
          - {name: weight_kwh, data_type: bigint}
          - {name: carrying_kwh, data_type: bigint}
          - {name: border_factor, data_type: "decimal(9,4)"}
          - {name: bid_amount, data_type: "decimal(18,2)"}
          - {name: border_in_amount, data_type: "decimal(18,2)"}
          - {name: border_out_amount, data_type: "decimal(18,2)"}
          - {name: helper_amount, data_type: "decimal(18,2)"}
          - {name: grid_amount, data_type: "decimal(18,2)"}
          - {name: agc_amount, data_type: "decimal(18,2)"}
          - {name: emergency_amount, data_type: "decimal(18,2)"}
          - {name: dispatch_amount, data_type: "decimal(18,2)"}
          - {name: hydro_amount, data_type: "decimal(18,2)"}
          - {name: psa_amount, data_type: "decimal(18,2)"}
          - {name: operating_amount, data_type: "decimal(18,2)"}
          - {name: centre_amount, data_type: "decimal(18,2)"}
          - {name: amount_to_share, data_type: "decimal(18,2)"}
          - {name: excess_value, data_type: "decimal(18,2)"}
          - {name: shortage_value, data_type: "decimal(18,2)"}

      - name: closed_hour_results
        description: What each hour left with the centre when this month was closed.
        config: {meta: {from: marts.fct_zone_hours, closed: true}}
        columns:
          - {name: zone, data_type: varchar}
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: surplus, data_type: "decimal(18,2)"}
          - {name: rounding_amount, data_type: "decimal(18,2)"}
          - {name: minimum_price_amount, data_type: "decimal(18,2)"}
          - {name: unallocated_amount, data_type: "decimal(18,2)"}

      - name: closed_lines
        description: The lines as this month was closed, whose prices a correction keeps (§140).
        config: {meta: {from: marts.fct_settlement_lines, closed: true}}
        columns:
          - {name: subject_id, data_type: varchar}
          - {name: account, data_type: varchar}
          - {name: zone, data_type: varchar}
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: line_type, data_type: varchar}
          - {name: imbalance_kwh, data_type: bigint}
          - {name: pricing_rule, data_type: varchar}
          - {name: k, data_type: "decimal(9,4)"}
          - {name: price, data_type: "decimal(18,2)"}
          - {name: amount, data_type: "decimal(18,2)"}

      - name: earlier_special_tariffs
        description: The actual tariffs of `forecast_lag_months` earlier, for an investment or intergovernmental account with no `tariffs` row.
        config:
          meta:
            from: marts.fct_actual_tariffs
            months_back: forecast_lag_months
            only_if: select 1 from raw.objects where account in ('investment', 'intergovernmental')
        columns:
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: tariff, data_type: varchar}
          - {name: price, data_type: "decimal(18,4)"}

      - name: earlier_base_prices
        description: The actual base prices of `forecast_lag_months` earlier, which are this month's forecast (order 106 appendix 5 §7).
        config: {meta: {from: marts.fct_single_buyer_hours, months_back: forecast_lag_months, unless_given: base_prices}}
        columns:
          - {name: operating_date, data_type: date}
          - {name: hour, data_type: integer}
          - {name: base_price, data_type: "decimal(18,2)"}
