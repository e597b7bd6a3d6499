# No table is cut to the month being settled: two look back, and an adjustment of another month is warned about.
anchors:
  - &registry_month {name: month, data_type: date, description: "The registry's month, as YYYY-MM.", config: {meta: {role: month}}}
  - &debtor {name: debtor_id, data_type: varchar, description: Who pays., config: {meta: {references: subjects}}}
  - &creditor {name: creditor_id, data_type: varchar, description: Who is paid., config: {meta: {references: subjects}}}

sources:
  - name: registry
    schema: raw
    tables:
      - name: payments
        description: >-
          Payments against earlier months' registries. A folder may list the new ones or all so far: its rows for a
          pair and day replace what earlier folders said of that pair and day.
        config: {meta: {optional: true}}
        columns:
          - *registry_month
          - *debtor
          - *creditor
          - {name: paid_on, data_type: date, description: The day of payment.}
          - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT or penalty. 0 withdraws an earlier entry., config: {meta: {min: 0}}}

      - name: earlier_registries
        description: >-
          Registries formed before this warehouse was first used. They are remembered; a later folder's row for the
          same month and pair replaces the earlier one.
        config: {meta: {optional: true, key: [month, debtor_id, creditor_id]}}
        columns:
          - *registry_month
          - *debtor
          - *creditor
          - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT. 0 withdraws an earlier entry., config: {meta: {min: 0}}}

      - name: adjustments
        description: >-
          Sums added to a subject's net, for what a correction cannot put right, also in a month settled elsewhere.
          The centre takes the other side.
        config: {meta: {optional: true}}
        columns:
          - {name: month, data_type: date, description: "The open month whose registry carries it, as YYYY-MM.", config: {meta: {role: month}}}
          - {name: subject_id, data_type: varchar, description: The subject., config: {meta: {references: subjects}}}
          - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT. Positive is paid by the subject., config: {meta: {unit: tenge}}}
          - {name: reason, data_type: varchar, description: Why. The subject's statement shows it.}
          - {name: for_month, data_type: date, description: "The month that it puts right, as YYYY-MM.", config: {meta: {role: month, optional: true}}}

    config:
      meta:
        aliases:
          files:
            adjustments: [Перерасчеты, Доначисления, Қайта есептеулер]
          headers:
            adjustments.amount: [Сумма, Сома]
            adjustments.reason: [Причина, Основание, Себебі]
            for_month: [За месяц, За период, Қай ай үшін]
