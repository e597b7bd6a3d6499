# The single buyer's own inputs. The first six give a month's tariffs and payments, the next two the annual forecast
# and the last the twelve-month price; each group may be given without the others.
anchors:
  - &date {name: date, data_type: date, description: The operating day.}
  - &hour {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1.", config: {meta: {role: hour}}}
  - &month {name: month, data_type: date, description: "The month, as YYYY-MM.", config: {meta: {role: month}}}
  - &forecast_month {name: forecast_month, data_type: date, description: "The month forecast, as YYYY-MM.", config: {meta: {role: month}}}
  - &not_negative {meta: {min: 0}}
  - &optional {meta: {optional: true, min: 0}}
  - &tenge {meta: {min: 0, unit: tenge}}
  - &price {meta: {min: 0, unit: tenge/kWh}}
  - &optional_price {meta: {optional: true, min: 0, unit: tenge/kWh}}
  - &volume {name: volume_kwh, data_type: "decimal(18,3)", description: The energy in the approved schedule., config: *not_negative}
  - &service_tariff
    name: balancing_service_tariff
    data_type: decimal(9,4)
    description: The system operator's tariff for organising balancing, in tenge/kWh.
    config: *price
  - &reserve_fund {name: reserve_fund, data_type: "decimal(18,2)", description: Tenge for the reserve fund., config: *tenge}

sources:
  - name: single_buyer
    schema: raw
    tables:
      - name: single_buyer_months
        description: The single buyer's figures for the month, without VAT. Give either `operating_costs` or `trading_price`.
        config: {meta: {optional: true, key: [month], month_column: month}}
        columns:
          - *month
          - *service_tariff
          - *reserve_fund
          - {name: operating_costs, data_type: "decimal(18,2)", description: Its own costs in tenge., config: {meta: {optional: true, min: 0, unit: tenge}}}
          - name: trading_price
            data_type: decimal(9,4)
            description: The price of centralised purchase and sale in tenge/kWh, from which operating costs follow (order 118 §11).
            config: *optional_price
          - name: yearly_difference
            data_type: decimal(18,2)
            description: Tenge taken off the costs that follow from `trading_price`, in the one month a year that has it.
            config: {meta: {optional: true, unit: tenge}}
          - name: dispatch_tariff
            data_type: decimal(9,4)
            description: The tariff for technical dispatch in tenge/kWh. Needed with imports.
            config: *optional_price
          - name: listed_cap_tariff
            data_type: decimal(9,2)
            description: The highest cap tariff in the list of intergovernmental-tariff recipients. Needed with sales to them.
            config: *optional_price

      - name: single_buyer_hours
        description: The single buyer's figures for every hour of the month, without VAT.
        config: {meta: {optional: true, key: [date, hour], month_column: date}}
        columns:
          - *date
          - *hour
          - {name: extra_costs, data_type: "decimal(18,2)", description: The extra costs of order 106 appendix 8 §2., config: {meta: {unit: tenge}}}
          - name: bilateral_kwh
            data_type: decimal(18,3)
            description: >-
              Scheduled consumption under bilateral contracts outside the single buyer, which s leaves out (order 118 §11).
              Do not count what a conditional consumer buys within its own group (S23).
            config: *not_negative
          - {name: green_tariff, data_type: "decimal(9,2)", description: The actual value. Needed with green sales., config: *optional_price}
          - {name: investment_tariff, data_type: "decimal(9,2)", description: The actual value. Needed with sales at it., config: *optional_price}
          - name: forecast_support_tariff
            data_type: decimal(9,4)
            description: Empty is the actual value published for two months earlier.
            config: {meta: {optional: true, max: null, unit: tenge/kWh}}
          - name: forecast_green_tariff
            data_type: decimal(9,2)
            description: Empty is the actual value published for two months earlier.
            config: *optional_price
          - name: investment_funds
            data_type: decimal(18,2)
            description: >-
              Money from recipients of the investment tariff, other than for this hour's energy, that is put to lowering
              its base price (order 106 §24 16)). Empty if none.
            config: {meta: {optional: true, min: 0, unit: tenge}}

      - name: published_tariffs
        description: >-
          The single buyer's tariffs as it published them (order 106 §121, §126), for the bill of an own month.
          Give those that your purchases need.
        config: {meta: {optional: true, key: [date, hour], month_column: date}}
        columns:
          - *date
          - *hour
          - {name: base_price, data_type: "decimal(18,2)", description: The actual base price., config: &signed_price {meta: {optional: true, max: null, unit: tenge/kWh}}}
          - {name: support_tariff, data_type: "decimal(18,4)", description: The actual support tariff., config: *signed_price}
          - {name: green_tariff, data_type: "decimal(9,2)", description: The actual value. Needed with green sales., config: *optional_price}
          - {name: investment_tariff, data_type: "decimal(9,2)", description: The actual value. Needed with sales at it., config: *optional_price}
          - {name: intergovernmental_tariff, data_type: "decimal(18,2)", description: The actual value. Needed with sales at it., config: *signed_price}
          - {name: forecast_support_tariff, data_type: "decimal(9,4)", description: "The forecast, for prepayments.", config: *signed_price}
          - {name: forecast_green_tariff, data_type: "decimal(9,2)", description: "The forecast, for prepayments.", config: *optional_price}

      - name: wholesale_purchases
        description: What the single buyer bought from producers, other than under `renewable_contracts`. An hour without a purchase needs no row.
        config: {meta: {optional: true, key: [subject_id, kind, date, hour], month_column: date}}
        columns:
          - {name: subject_id, data_type: varchar, description: The producer., config: {meta: {references: subjects}}}
          - name: kind
            data_type: varchar
            description: Under a long-term capacity contract, from a heat-and-power plant, or at the centralised auction.
            config: {meta: {values: [long_term, heat_and_power, auction]}}
          - *date
          - *hour
          - *volume
          - name: price
            data_type: decimal(9,2)
            description: The auction price in tenge/kWh. For the other kinds, empty is the producer's cap tariff.
            config: *optional_price
          - name: hourly_rate
            data_type: decimal(9,4)
            description: Needed from 2027-07-01 for all but auction purchases (order 106 §114).
            config: *optional

      - name: wholesale_sales
        description: What the single buyer sold to market subjects. An hour without a sale needs no row.
        config: {meta: {optional: true, key: [subject_id, buyer_class, date, hour], month_column: date}}
        columns:
          - {name: subject_id, data_type: varchar, description: The buyer., config: {meta: {references: subjects}}}
          - name: buyer_class
            data_type: varchar
            description: Decides the price (order 106 §47). `hybrid` is a hybrid group's administrator.
            config:
              meta:
                values: [standard, conditional, hybrid, miner, targeted_support, green, investment, intergovernmental]
          - *date
          - *hour
          - *volume
          - name: minimum_kwh
            data_type: decimal(18,3)
            description: The minimum hourly volume within `volume_kwh`. Needed for `conditional` and `hybrid` rows.
            config: *optional
          - name: requested_kwh
            data_type: decimal(18,3)
            description: The volume of the purchase request, which is prepaid (order 106 §37). Empty is `volume_kwh`.
            config: *optional
          - {name: miner_price, data_type: "decimal(9,2)", description: Tenge/kWh. Needed for `miner` rows., config: *optional_price}

      - name: cross_border_trades
        description: The single buyer's imports and exports. An hour without a trade needs no row.
        config: {meta: {optional: true, key: [contract_id, direction, date, hour], month_column: date}}
        columns:
          - {name: contract_id, data_type: varchar, description: The contract or the foreign party.}
          - {name: direction, data_type: varchar, description: Which way the energy goes., config: {meta: {values: [import, export]}}}
          - *date
          - *hour
          - *volume
          - {name: price, data_type: "decimal(12,6)", description: Converted to tenge/kWh without VAT., config: *price}

      - name: prepayments
        description: >-
          The prepayments that buyers really made, or that others made for them (order 106 §40). With this table, a
          buyer's balance is what it still owes. Without it, every prepayment that was due is taken as paid.
        config: {meta: {optional: true, key: [subject_id, date, payment_id], month_column: date}}
        columns:
          - {name: subject_id, data_type: varchar, description: The buyer., config: {meta: {references: subjects}}}
          - {name: date, data_type: date, description: "The operating day that was paid for, not the day of the payment."}
          - {name: payment_id, data_type: varchar, description: Tells apart several payments for one day., config: {meta: {optional: true}}}
          - name: amount_with_vat
            data_type: decimal(18,2)
            description: Tenge with VAT. A refund is negative.
            config: {meta: {unit: tenge}}

      - name: support_forecast_months
        description: The planned costs behind the annual forecast of the support tariff (order 118 §4), without VAT.
        config: {meta: {optional: true, key: [forecast_month]}}
        columns:
          - *forecast_month
          - *service_tariff
          - {name: balancing_cost, data_type: "decimal(18,2)", description: Costs less incomes on the balancing market., config: {meta: {unit: tenge}}}
          - {name: operating_costs, data_type: "decimal(18,2)", description: The single buyer's own costs in tenge., config: *tenge}
          - *reserve_fund

      - name: support_forecast_plants
        description: Each plant's output behind the annual forecast of the support tariff (order 118 §4).
        config: {meta: {optional: true, key: [plant_id, forecast_month]}}
        columns:
          - {name: plant_id, data_type: varchar, description: The plant. It need not be in `objects` yet.}
          - *forecast_month
          - {name: price, data_type: "decimal(9,2)", description: The contract price in that month in tenge/kWh., config: *price}
          - name: full_capacity_since
            data_type: date
            description: The day it reached its full installed capacity; empty if it has not.
            config: {meta: {optional: true}}
          - {name: last_year_kwh, data_type: "decimal(18,3)", description: Its output in that month one year earlier., config: *optional}
          - {name: year_before_kwh, data_type: "decimal(18,3)", description: Its output in that month two years earlier., config: *optional}
          - {name: own_forecast_kwh, data_type: "decimal(18,3)", description: The forecast in its own letter., config: *optional}

      - name: calculated_price_items
        description: The volumes and prices from which the twelve-month price is calculated (order 106 appendix 9), without VAT.
        config: {meta: {optional: true, key: [period_start, item, name]}}
        columns:
          - {name: period_start, data_type: date, description: "The first of the twelve months, as YYYY-MM.", config: {meta: {role: month}}}
          - name: item
            data_type: varchar
            description: What the row is. It decides which of the last three columns are needed.
            config:
              meta:
                values:
                  - consumption
                  - generation
                  - renewable
                  - import
                  - service
                  - other_support
                  - miner
                  - export
                  - conditional
                  - investment
                  - intergovernmental
                  - targeted_support
          - {name: name, data_type: varchar, description: Tells rows of one item apart., config: {meta: {optional: true}}}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The energy over twelve months., config: *optional}
          - name: price
            data_type: decimal(9,4)
            description: Tenge/kWh. For `investment` and `intergovernmental`, the cap tariff that the tariff starts from.
            config: *optional_price
          - name: amount
            data_type: decimal(18,2)
            description: Tenge, for `other_support` and for last year's income from `targeted_support`.
            config: {meta: {optional: true, unit: tenge}}
    config:
      meta:
        # Order 106 §48: the single buyer's prices come after the registry.
        open_after_closing: true
        aliases:
          files:
            published_tariffs: [Тарифы единого закупщика, Жарияланған тарифтер]
            wholesale_purchases: [Покупки единого закупщика, Бірыңғай сатып алушының сатып алуы]
            wholesale_sales: [Продажи единого закупщика, Бірыңғай сатып алушының сатуы]
            single_buyer_months: [Единый закупщик за месяц, Бірыңғай сатып алушының айы]
            single_buyer_hours: [Единый закупщик по часам, Бірыңғай сатып алушы сағаттары]
            support_forecast_months: [Прогноз затрат на поддержку, Қолдау шығындарының болжамы]
            support_forecast_plants: [Прогноз выработки ВИЭ, ЖЭК өндірісінің болжамы]
            calculated_price_items: [Статьи расчетной цены, Есептік баға баптары]
            prepayments: [Предоплаты, Алдын ала төлемдер]
            cross_border_trades: [Импорт и экспорт, Импорт және экспорт]
          headers:
            balancing_service_tariff: [Тариф на балансирование, Теңгерімдеу тарифі]
            trading_price: [Цена централизованной покупки и продажи, Орталықтандырылған сатып алу-сату бағасы]
            yearly_difference: [Годовая разница, Жылдық айырма]
            dispatch_tariff: [Тариф на диспетчеризацию, Диспетчерлендіру тарифі]
            listed_cap_tariff: [Предельный тариф по перечню, Тізбе бойынша шекті тариф]
            bilateral_kwh: [Объем двусторонних договоров, Екіжақты шарттар көлемі]
            single_buyer_hours.investment_tariff: &investment [Инвестиционный тариф, Инвестициялық тариф]
            published_tariffs.investment_tariff: *investment
            forecast_support_tariff: [Прогнозный тариф на поддержку, Болжамды қолдау тарифі]
            forecast_green_tariff: [Прогнозный зеленый тариф, Болжамды жасыл тариф]
            cross_border_trades.contract_id: [Договор, Шарт]
            forecast_month: [Месяц прогноза, Болжам айы]
            balancing_cost: [Затраты на балансирующем рынке, Теңгерімдеуші нарықтағы шығындар]
            support_forecast_plants.plant_id: [Станция]
            full_capacity_since: [Выход на полную мощность, Толық қуатқа шығу]
            last_year_kwh: [Выработка год назад, Бір жыл бұрынғы өндіріс]
            year_before_kwh: [Выработка два года назад, Екі жыл бұрынғы өндіріс]
            own_forecast_kwh: [Собственный прогноз, Өз болжамы]
            published_tariffs.base_price: [Фактическая базовая цена, Базовая цена, Нақты базалық баға]
            support_tariff: [Фактический тариф на поддержку, Тариф на поддержку ВИЭ, Нақты қолдау тарифі]
            intergovernmental_tariff: [Межправительственный тариф, Үкіметаралық тариф]
            period_start: [Начало периода, Кезеңнің басы]
            calculated_price_items.item: [Статья, Бап]
            calculated_price_items.amount: [Сумма, Сома]
            prepayments.amount_with_vat: [Сумма с НДС, ҚҚС-пен сома]
            prepayments.payment_id: [Номер платежа, Төлем нөмірі]
            buyer_class: [Категория покупателя, Сатып алушы санаты]
            minimum_kwh: [Минимально допустимый объем, Ең төменгі рұқсат етілген көлем]
            requested_kwh: [Заявленный объем, Мәлімделген көлем]
            miner_price: [Майнинговая цена, Майнингтік баға]
            hourly_rate: [Почасовая ставка, Сағаттық мөлшерлеме]
            investment_funds: [Средства получателей инвестиционного тарифа, Инвестициялық тарифті алушылардың қаражаты]
            extra_costs: [Дополнительные затраты, Қосымша шығындар]
            green_tariff: [Зеленый тариф, Жасыл тариф]
            reserve_fund: [Резервный фонд, Резервтік қор]
            operating_costs: [Операционные затраты, Операциялық шығындар]
          values:
            standard: [Обычный покупатель, Әдеттегі сатып алушы]
            consumption: [Потребление, Тұтыну]
            generation: [Генерация]
            service: [Услуга, Қызмет]
            other_support: [Прочие затраты на поддержку, Қолдауға өзге шығындар]
            long_term: [Долгосрочный договор, Ұзақ мерзімді шарт]
            heat_and_power: [ТЭЦ, ЖЭО]
            auction: [Централизованные торги, Орталықтандырылған сауда-саттық]
            conditional: [Условный потребитель, Шартты тұтынушы]
            hybrid: [Администратор гибридной группы, Гибридті топ әкімшісі]
            green: [Потребитель зеленой энергии, Жасыл энергияны тұтынушы]
            import: [Импорт]
            export: [Экспорт]
