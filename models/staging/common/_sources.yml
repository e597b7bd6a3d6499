sources:
  - name: common
    schema: raw
    tables:
      - name: rule_changes
        description: >-
          Values that replace the released ones of any dated parameter, for an amendment that has no release yet.
          `tengerim rules` lists the parameters. Each month's folder has to hold the changes in force in it.
        config: {meta: {optional: true, no_overlap: [parameter]}}
        columns:
          - {name: parameter, data_type: varchar, description: "The parameter's name, such as vat_rate."}
          - {name: value, data_type: "decimal(9,4)", description: "Its value. A share is written as 0.16, not 16.", config: {meta: {min: 0}}}
          - {name: valid_from, data_type: date, description: The first day; empty is open., config: {meta: {may_be_empty: true}}}
          - {name: valid_to, data_type: date, description: The last day; empty is open., config: {meta: {optional: true}}}
          - {name: source, data_type: varchar, description: The order or decision that makes the change., config: {meta: {optional: true}}}

    config:
      meta:
        aliases:
          files:
            rule_changes: [Изменения правил, Қағидалар өзгерістері]
          headers:
            rule_changes.parameter: [Параметр]
            rule_changes.value: [Значение, Мәні]
            rule_changes.source: [Основание, Источник, Негіздеме]
