# No table is cut to the month being settled.
anchors:
  - &registry_month {name: month, data_type: date, description: "The registry's month, as YYYY-MM.", config: {meta: {role: month}}}
  - &debtor {name: debtor_id, data_type: varchar, description: Who pays., config: {meta: {references: subjects}}}
  - &creditor {name: creditor_id, data_type: varchar, description: Who is paid., config: {meta: {references: subjects}}}

sources:
  - name: registry
    schema: raw
    # All are free after closing, since none moves a net.
    tables:
      - name: payments
        description: >-
          Payments against earlier months' registries. A folder may list the new ones or all so far: its rows for a
          pair and day replace what earlier folders said of that pair and day.
        config: {meta: {optional: true, after_closing: {free: true}}}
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
        config: {meta: {optional: true, key: [month, debtor_id, creditor_id], after_closing: {free: true}}}
        columns:
          - *registry_month
          - *debtor
          - *creditor
          - {name: amount, data_type: "decimal(18,2)", description: Tenge without VAT. 0 withdraws an earlier entry., config: {meta: {min: 0}}}

      - name: moved_days
        description: >-
          Days that the government has made days off or working days, and that `tengerim calendar` does not know yet.
          They are remembered; a later folder's row for the same day replaces the earlier one.
        config: {meta: {optional: true, key: [date], after_closing: {free: true}}}
        columns:
          - {name: date, data_type: date, description: The day.}
          - {name: is_working, data_type: boolean, description: "Yes for a working day, no for a day off."}
          - {name: source, data_type: varchar, description: The decision that moves it., config: {meta: {optional: true}}}

    config:
      meta:
        aliases:
          files:
            payments: [Платежи, Оплаты, Төлемдер]
            earlier_registries: [Прежние реестры, Бұрынғы тізілімдер]
            moved_days: [Переносы дней, Перенос выходных, Ауыстырылған күндер]
          headers:
            is_working: [Рабочий день, Жұмыс күні]
            moved_days.source: [Основание, Источник, Негіздеме]
            debtor_id: [Код плательщика, Плательщик, Должник, Төлеуші коды, Төлеуші]
            creditor_id: [Код получателя, Получатель, Кредитор, Алушы коды, Алушы]
            paid_on: [Дата оплаты, Дата платежа, Төленген күні]
            payments.amount: [Сумма, Сома]
            earlier_registries.amount: [Сумма, Сома]
