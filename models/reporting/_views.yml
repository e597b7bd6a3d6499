# A column is declared where it first appears, and other views repeat it by its anchor: a name means one thing.
models:
  - name: money
    description: >-
      What each subject pays in each market, with every correction and adjustment counted once. One row per month,
      booked month, subject, market and kind of entry. Add up by month for what a month cost as known today, and by
      booked_month for what each registry carries. The centre and the single buyer have no row for the other side of
      their markets.
    data_tests: [{grain: {arguments: {columns: [month, booked_month, subject_id, market, entry]}}}]
    columns:
      - &month
        name: month
        data_type: date
        description: The first day of the month that the row is about.
      - &booked_month
        name: booked_month
        data_type: date
        description: >-
          The first day of the month in which it is charged. In the balancing market, that month's registry carries it.
      - &subject_id
        name: subject_id
        data_type: varchar
        description: The subject whose row it is.
      - name: market
        data_type: varchar
        description: balancing, renewables (the plants' trades of §132), wholesale or capacity.
      - name: entry
        data_type: varchar
        description: >-
          settlement (the month's bill without its corrections), correction (§140), adjustment, or withheld_correction
          (what a registry of storage format 1 withheld of a correction, and a later one gave back).
      - name: accrued
        data_type: "decimal(18,2)"
        description: What the subject is charged less what it earns, before withholding.
      - name: withheld
        data_type: "decimal(18,2)"
        description: What a production-sharing subject earns and is not paid (§104).
      - name: due
        data_type: "decimal(18,2)"
        description: What changes hands, accrued + withheld. Positive is paid by the subject.

  - name: bill_changes
    description: >-
      What each version changed in the balancing bills. One row per month, version, event and subject with a change. Add
      up the rows before a moment for the bills as they were known then. It has no adjustments, and no months that stand
      withdrawn.
    data_tests: [{grain: {arguments: {columns: [month, version, event, subject_id]}}}]
    columns:
      - *month
      - &version
        name: version
        data_type: integer
        description: The version's number within its month, from 1. A key, not a figure.
      - name: event
        data_type: varchar
        description: >-
          first (the month appears, with its whole bills), revision (before closing), correction (after it, §140) or
          withdrawal (of a month that was published again later).
      - name: known_at
        data_type: timestamp
        description: When it happened, in UTC.
      - *subject_id
      - name: accrued_change
        data_type: "decimal(18,2)"
        description: What the event added to the subject's balancing bill, before withholding.

  - name: debts
    description: >-
      Every registry's debts, after every payment that the ledger holds. One row per registry, debtor and creditor.
      The latest registry's debts are among them, and are usually not yet due.
    data_tests: [{grain: {arguments: {columns: [booked_month, debtor_id, creditor_id]}}}]
    columns:
      - *booked_month
      - name: debtor_id
        data_type: varchar
        description: The party that owes.
      - name: creditor_id
        data_type: varchar
        description: The party that is owed.
      - name: as_of_date
        data_type: date
        description: The day up to which payments and penalties are counted.
      - name: due_date
        data_type: date
        description: The last day to pay without a penalty (§147).
      - name: is_overdue
        data_type: boolean
        description: Some of the debt was still unpaid after its due date, on the as-of date.
      - name: owed
        data_type: "decimal(18,2)"
        description: The debt as its registry gave it. It equals paid + unpaid − overpaid.
      - name: paid
        data_type: "decimal(18,2)"
        description: All that was paid against the debt.
      - name: unpaid
        data_type: "decimal(18,2)"
        description: What is left to pay, without the penalty.
      - name: overpaid
        data_type: "decimal(18,2)"
        description: What was paid beyond the debt.
      - name: penalty
        data_type: "decimal(18,2)"
        description: The penalty up to the as-of date, paid or not (appendix 2 §47).
      - name: penalty_paid
        data_type: "decimal(18,2)"
        description: What was paid of the penalty.

  - name: months
    description: Where each month stands, with its last version. One row per month.
    data_tests: [{grain: {arguments: {columns: [month]}}}]
    columns:
      - *month
      - name: state
        data_type: varchar
        description: draft, published, closed, corrected (closed, with a later version) or withdrawn.
      - *version
      - name: published_at
        data_type: timestamp
        description: When the version was published, in UTC.
      - name: closed_at
        data_type: timestamp
        description: When the month's registry was formed, in UTC; else empty.
      - name: withdrawn_at
        data_type: timestamp
        description: When the month was withdrawn, in UTC; else empty.
      - name: is_own
        data_type: boolean
        description: It is one participant's own month, and not the whole market's.
      - name: is_part_of_market
        data_type: boolean
        description: It was given as a whole market but subjects seem to be missing, so its prices are wrong.

  - name: energy
    description: >-
      Plan, fact and imbalance in whole kWh, as they are settled. One row per subject, zone, account and hour. Border
      flow is in border_flows.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, hour_id]}}}]
    columns:
      - *month
      - &operating_date
        name: operating_date
        data_type: date
        description: The operating day.
      - &hour_id
        name: hour_id
        data_type: integer
        description: The key of marts.dim_hours. A key, not a figure.
      - *subject_id
      - &zone
        name: zone
        data_type: varchar
        description: The base or temporary balancing zone.
      - &account
        name: account
        data_type: varchar
        description: The subject's account, such as main, supply or renewable.
      - &is_estimated
        name: is_estimated
        data_type: boolean
        description: >-
          Some of the fact comes from a monthly reading and a load profile, and not from an hourly meter (§80).
      - name: plan_generation_kwh
        data_type: bigint
        description: Planned generation.
      - name: plan_consumption_kwh
        data_type: bigint
        description: Planned consumption.
      - name: fact_generation_kwh
        data_type: bigint
        description: Metered or estimated generation.
      - name: fact_consumption_kwh
        data_type: bigint
        description: Metered or estimated consumption.
      - name: imbalance_kwh
        data_type: bigint
        description: Plan less fact (§78), which is shortage_kwh − excess_kwh.
      - name: shortage_kwh
        data_type: bigint
        description: >-
          What an account took beyond its plan, or failed to give, in an hour. It is counted before pools net it.
      - name: excess_kwh
        data_type: bigint
        description: >-
          What an account gave beyond its plan, or did not take, in an hour. It is counted before pools net it.
      - name: planned_kwh
        data_type: bigint
        description: Planned generation plus planned consumption, against which error_kwh is measured.
      - name: error_kwh
        data_type: bigint
        description: The size of an account's imbalance, without frequency control and hours under a bid or a command.

  - name: object_energy
    description: >-
      Each object's energy, before an account's objects are netted and rounded. One row per object and hour in service.
    data_tests: [{grain: {arguments: {columns: [object_id, hour_id]}}}]
    columns:
      - *month
      - *operating_date
      - *hour_id
      - &object_id
        name: object_id
        data_type: varchar
        description: The plant, load or other metered object.
      - *subject_id
      - *zone
      - *account
      - *is_estimated
      - name: object_generation_kwh
        data_type: "decimal(18,3)"
        description: The object's metered or estimated generation, not rounded.
      - name: object_consumption_kwh
        data_type: "decimal(18,3)"
        description: The object's metered or estimated consumption, not rounded.
      - name: object_planned_kwh
        data_type: "decimal(18,3)"
        description: The object's planned generation plus planned consumption, not rounded.
      - name: object_error_kwh
        data_type: "decimal(18,3)"
        description: >-
          The size of the object's own imbalance, without frequency control and its account's hours under a bid or a
          command.

  - name: trades
    description: >-
      What subjects bought from the centre and sold to it. One row per subject, zone, account, hour and line type. With
      border_flows, the amounts make up the balancing bills.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, hour_id, line_type]}}}]
    columns:
      - *month
      - *operating_date
      - *hour_id
      - *subject_id
      - *zone
      - *account
      - name: line_type
        data_type: varchar
        description: The type of line, such as imbalance, bid or agc.
      - name: is_price_estimated
        data_type: boolean
        description: In an own month, the hour's term was not given, so the price is an estimate.
      - name: bought_kwh
        data_type: bigint
        description: What the subject bought from the centre, after pools are netted.
      - name: sold_kwh
        data_type: bigint
        description: What the subject sold to the centre, after pools are netted.
      - name: trade_amount
        data_type: "decimal(18,2)"
        description: What the subject is charged for the trade, before withholding. Negative where it earns.

  - name: border_flows
    description: >-
      Unplanned flow across the border, which the system operator settles. One row per zone and hour with any.
    data_tests: [{grain: {arguments: {columns: [zone, hour_id]}}}]
    columns:
      - *month
      - *operating_date
      - *hour_id
      - *subject_id
      - *zone
      - name: border_in_kwh
        data_type: bigint
        description: What the zone took across the border beyond the plan.
      - name: border_out_kwh
        data_type: bigint
        description: What the zone sent across the border beyond the plan.
      - name: border_amount
        data_type: "decimal(18,2)"
        description: What the system operator is charged for border flow. Negative where it earns.

  - name: imbalance_costs
    description: >-
      The four parts of each balancing bill, and beside them the loss that the subject caused. One row per month and
      subject. Over a whole market, billed_loss and caused_loss have the same sum.
    data_tests: [{grain: {arguments: {columns: [month, subject_id]}}}]
    columns:
      - *month
      - *subject_id
      - name: own_price_amount
        data_type: "decimal(18,2)"
        description: The part of the balancing bill that is the value of the energy, at the subject's own price.
      - name: billed_loss
        data_type: "decimal(18,2)"
        description: >-
          The part of the balancing bill that is loss. A provider's holds its whole pool's, and a member's none of that.
      - name: regulation_amount
        data_type: "decimal(18,2)"
        description: The part of the balancing bill that is for bids and frequency control.
      - name: other_amount
        data_type: "decimal(18,2)"
        description: The part of the balancing bill that is for the border and the surplus.
      - &caused_loss
        name: caused_loss
        data_type: "decimal(18,2)"
        description: >-
          What the subject's own imbalances cost beyond the value of the energy, whoever is billed. Negative is a gain.
      - name: contract_loss
        data_type: "decimal(18,2)"
        description: What imbalances cost the subject's renewable plants in their trades with the single buyer (§132).

  - name: losses
    description: >-
      When and why losses arose. One row per subject, zone, account and hour with a loss or a gain. Added up by
      billed_subject_id, they give each subject's billed_loss.
    data_tests: [{grain: {arguments: {columns: [subject_id, zone, account, hour_id]}}}]
    columns:
      - *month
      - *operating_date
      - *hour_id
      - *subject_id
      - &billed_subject_id
        name: billed_subject_id
        data_type: varchar
        description: >-
          Whose bill bears the loss: the subject itself, its provider, or the single buyer for a plant under contract.
      - *zone
      - *account
      - name: cause
        data_type: varchar
        description: >-
          The rule that set the price: threshold, price_limit, cost_share, no_regulation or command.
      - *caused_loss

  - name: object_losses
    description: The losses by the objects that caused them. One row per month, object, owner and subject billed.
    data_tests: [{grain: {arguments: {columns: [month, object_id, subject_id, billed_subject_id]}}}]
    columns:
      - *month
      - *object_id
      - *subject_id
      - *billed_subject_id
      - *caused_loss

  - name: object_bias
    description: >-
      How far each object misses its plan in each hour of the day, and what that costs. One row per month, object, owner
      and hour of the day.
    data_tests: [{grain: {arguments: {columns: [month, object_id, subject_id, hour_of_day]}}}]
    columns:
      - *month
      - *object_id
      - *subject_id
      - name: hour_of_day
        data_type: "integer"
        description: From 1 to 24, in the market's time.
      - name: hours_plan_kwh
        data_type: "decimal(18,3)"
        description: Planned generation and consumption.
      - name: bias_kwh
        data_type: "decimal(18,3)"
        description: Its imbalances added up with their signs, without frequency control. Positive is a shortage.
      - name: deviation_kwh
        data_type: "decimal(18,3)"
        description: The sizes of those imbalances. A bias near it shows a plan that errs one way.
      - name: hours_loss
        data_type: "decimal(18,2)"
        description: The loss that it caused in these hours. It may differ from object_losses by the rounding of §78.

  - name: loss_changes
    description: >-
      Why a subject's loss differs from the month before. earlier_loss and the four effects add up to later_loss exactly.
      One row per month and subject that has an object in both.
    data_tests: [{grain: {arguments: {columns: [month, subject_id]}}}]
    columns:
      - *month
      - *subject_id
      - name: earlier_loss
        data_type: "decimal(18,2)"
        description: The loss that it caused in the month before.
      - name: volume_effect
        data_type: "decimal(18,2)"
        description: From generating or consuming more or less.
      - name: error_effect
        data_type: "decimal(18,2)"
        description: From missing the plan by a greater or smaller share.
      - name: direction_effect
        data_type: "decimal(18,2)"
        description: From more or fewer of those kWh going against the system.
      - name: price_effect
        data_type: "decimal(18,2)"
        description: From what each such kWh cost.
      - name: later_loss
        data_type: "decimal(18,2)"
        description: The loss that it caused in this month.

  - name: pool_shares
    description: >-
      Each pool's bill and saving, shared among its members. One row per month, provider, zone and subject in the pool,
      the provider too. No payment through the centre depends on it.
    data_tests: [{grain: {arguments: {columns: [month, provider_id, zone, subject_id]}}}]
    columns:
      - *month
      - name: provider_id
        data_type: varchar
        description: The balance provider whose pool it is.
      - *zone
      - *subject_id
      - name: alone_amount
        data_type: "decimal(18,2)"
        description: What the subject's pooled kWh would have cost outside the pool, at each hour's unchanged terms.
      - name: saving_share
        data_type: "decimal(18,2)"
        description: The subject's share of what the pool saved. The provider's includes its fees.
      - name: shared_saving_amount
        data_type: "decimal(18,2)"
        description: The subject's share of the pool's bill, alone_amount − saving_share.
