# As a source of `_sources.yml`, whose aliases hold here too. It is the input `payments` with more columns, most optional.
tables:
  - name: payments
    columns:
      - {name: month, data_type: date, config: {meta: {role: month, optional: true}}}
      - {name: debtor_id, data_type: varchar, config: &optional {meta: {optional: true}}}
      - {name: creditor_id, data_type: varchar, config: *optional}
      - {name: debtor_bin, data_type: varchar, config: &bin {meta: {role: bin, optional: true}}}
      - {name: creditor_bin, data_type: varchar, config: *bin}
      - {name: paid_on, data_type: date}
      - {name: amount, data_type: "decimal(18,2)", config: {meta: {min: 0, unit: tenge}}}
      - {name: is_penalty, data_type: boolean, config: *optional}
      - {name: reference, data_type: varchar, config: *optional}
      - {name: purpose, data_type: varchar, config: *optional}
      - {name: status, data_type: varchar, config: *optional}
      - {name: currency, data_type: varchar, config: *optional}
config:
  meta:
    aliases:
      headers:
        debtor_bin: [БИН плательщика, БИН/ИИН плательщика, БИН должника, БИН отправителя, Төлеушінің БСН, payer_bin]
        creditor_bin: [БИН получателя, БИН/ИИН получателя, БИН кредитора, Алушының БСН, payee_bin]
        payments.paid_on: [Дата операции, Дата]
        is_penalty: [Пеня, Өсімпұл]
        reference: [Номер документа, № документа, Номер платежного поручения, № платежного поручения, Құжат нөмірі]
        payments.purpose: [Назначение платежа, Назначение, Төлем мақсаты]
        payments.status: [Статус, Статус платежа, Состояние, Мәртебесі]
        payments.currency: [Валюта]
