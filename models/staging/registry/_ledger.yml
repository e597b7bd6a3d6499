# A debt can stay unpaid for any time, so every table reaches back to the first published month.
# Those that the checks of `settle` read are `in_versions`; a closing stores them all.
anchors:
  - &month {name: month, data_type: date}
  - &source_month {name: source_month, data_type: date, description: The published month that the row was copied from.}
  - &subject {name: subject_id, data_type: varchar}
  - &debtor {name: debtor_id, data_type: varchar}
  - &creditor {name: creditor_id, data_type: varchar}
  - &amount {name: amount, data_type: "decimal(18,2)"}
  - &payable {name: payable, data_type: "decimal(18,2)"}
  - &receivable {name: receivable, data_type: "decimal(18,2)"}
  - &subject_columns [*month, *subject, {name: kind, data_type: varchar}, {name: production_sharing, data_type: boolean}]

sources:
  - name: registry_ledger
    schema: ledger
    tables:
      - name: closed_registries
        description: The pairs of every registry formed in this warehouse.
        config: {meta: {from: marts.fct_offset_registry, months_back: [1, null], in_versions: true}}
        columns: [*month, *debtor, *creditor, *amount]

      - name: member_invoices
        description: In a home of own months, the invoices of earlier months to the members of pools.
        config: {meta: {from: marts.fct_member_invoices, months_back: [1, null], of_own_months: true, in_versions: true}}
        columns:
          - *month
          - {name: provider_id, data_type: varchar}
          - *subject
          - {name: amount_with_vat, data_type: "decimal(18,2)"}
          - {name: amount_with_vat_difference, data_type: "decimal(18,2)"}
          - {name: source_day, data_type: date}
          - {name: due_date, data_type: date}
          - {name: penalty_daily_share, data_type: "decimal(9,4)"}

      - name: recorded_registries
        description: The `earlier_registries` of earlier months' folders.
        config: {meta: {from: raw.earlier_registries, months_back: [1, null], remembered: true, in_versions: true}}
        columns: [*source_month, *month, *debtor, *creditor, *amount]

      - name: recorded_payments
        description: The `payments` of earlier months' folders.
        config: {meta: {from: raw.payments, months_back: [1, null], remembered: true, in_versions: true}}
        columns: [*source_month, *month, *debtor, *creditor, {name: paid_on, data_type: date}, *amount]

      - name: published_adjustments
        description: The adjustments of earlier months.
        config: {meta: {from: marts.fct_adjustments, months_back: [1, null], in_versions: true}}
        columns: [*month, *subject, *amount]

      - name: published_corrections
        description: The corrections of earlier months, each with the month that it is booked into (§140).
        config: {meta: {from: marts.fct_corrections, months_back: [1, null]}}
        columns: [*subject, *amount, {name: booked_month, data_type: date}]

      - name: closed_positions
        description: The nets of every registry formed in this warehouse.
        config: {meta: {from: marts.fct_net_positions, months_back: [1, null]}}
        columns:
          - *month
          - *subject
          - *payable
          - *receivable
          - {name: withheld, data_type: "decimal(18,2)"}
          - {name: restored_correction, data_type: "decimal(18,2)"}

      - name: subjects_as_closed
        description: The subjects of the versions that those registries were formed from.
        config: {meta: {from: marts.dim_subjects, months_back: [1, null], of_closed: as_closed}}
        columns: *subject_columns

      - name: latest_subjects
        description: The subjects of each closed month's latest version.
        config: {meta: {from: marts.dim_subjects, months_back: [1, null], of_closed: latest}}
        columns: *subject_columns

      - name: latest_totals
        description: The totals of each closed month's latest version.
        config: {meta: {from: marts.fct_monthly_totals, months_back: [1, null], of_closed: latest}}
        columns: [*month, *subject, *payable, *receivable]

      - name: closed_debt_terms
        description: The parameters that each earlier registry was formed with. Its debts keep their due date and penalty.
        config: {meta: {from: marts.dim_rule_parameters, months_back: [1, null], of_closed: as_closed}}
        columns:
          - *month
          - {name: domain, data_type: varchar}
          - {name: parameter, data_type: varchar}
          - {name: value, data_type: "decimal(9,4)"}
          - {name: valid_from, data_type: date}
          - {name: valid_to, data_type: date}

      - name: entered_payments
        description: The payments that `tengerim pay` entered.
        config: {meta: {from_entries: entry.payments, in_versions: true}}
        columns:
          - &payment_id {name: payment_id, data_type: varchar}
          - *debtor
          - *creditor
          - &paid_on {name: paid_on, data_type: date}
          - &registry_month {name: registry_month, data_type: date}
          - &is_penalty {name: is_penalty, data_type: boolean}
          - *amount
          - &given_amount {name: given_amount, data_type: "decimal(18,2)"}
          - &reference {name: reference, data_type: varchar}
          - &purpose {name: purpose, data_type: varchar}
          - &entered_at {name: entered_at, data_type: timestamp}

      - name: reversals
        description: Those of them that were taken back.
        config: {meta: {from_entries: entry.reversals, in_versions: true}}
        columns: [*payment_id, &reason {name: reason, data_type: varchar}, *entered_at]

      - name: recorded_moved_days
        description: The `moved_days` of earlier months' folders.
        config: {meta: {from: raw.moved_days, months_back: [1, null], remembered: true}}
        columns: [*source_month, &date {name: date, data_type: date}, &is_working {name: is_working, data_type: boolean}]

      - name: public_days
        description: Kazakhstan's holidays, and the weekend days that are worked, as the library `holidays` knows them.
        columns: [*date, *is_working]

      - name: asked_day
        description: Outside a closing, the day at which debts are to stand and the last closed month. At most one row.
        config: {meta: {in_versions: true}}
        columns: [{name: as_of_date, data_type: date}, {name: last_closed_month, data_type: date}]

      # The rest are read only by the models that follow the ledger, and are empty in a draft.
      - name: month_events
        description: The months whose deadlines are wanted, with the days on which they were published and closed.
        config: &follows_ledger {meta: {follows_ledger: true}}
        columns:
          - *month
          - {name: is_own, data_type: boolean}
          - {name: first_published_on, data_type: date}
          - {name: last_published_on, data_type: date, description: Of the last version before closing.}
          - {name: is_republished, data_type: boolean}
          - {name: closed_on, data_type: date}
          - {name: corrected_on, data_type: date, description: "Of the last version, if it is not the first."}

      - name: objections
        description: The objections that were recorded.
        config: {meta: {from_entries: entry.objections, follows_ledger: true}}
        columns:
          - &objection_id {name: objection_id, data_type: integer}
          - *month
          - *subject
          - &version {name: version, data_type: integer}
          - {name: received_on, data_type: date}
          - {name: due_on, data_type: date}
          - {name: text, data_type: varchar}
          - {name: file_name, data_type: varchar}

      - name: answers
        description: How objections were answered. A rejection has no version.
        config: *follows_ledger
        columns: [*objection_id, *version, *reason, {name: answered_at, data_type: timestamp}]

      - name: new_payments
        description: The payments of a file that `tengerim pay` is judging.
        config: *follows_ledger
        columns:
          - {name: source_row, data_type: integer}
          - *debtor
          - *creditor
          - *paid_on
          - *registry_month
          - *is_penalty
          - *given_amount
          - *reference
          - *purpose
          - {name: is_mixed, data_type: boolean, description: Its purpose names both a debt and a penalty.}
          - {name: says_vat, data_type: boolean}
          - {name: is_for_something_else, data_type: boolean}
          - {name: problem, data_type: varchar, description: The code of a doubt that the file itself shows.}
          - {name: today, data_type: date}
