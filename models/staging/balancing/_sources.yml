# The one declaration of the balancing inputs: the reader, the templates and the input reference follow from it.
anchors:
  - &date {name: date, data_type: date, description: The operating day.}
  - &hour {name: hour, data_type: integer, description: "Hour 1 to 24; hour 1 is 00:00-01:00 at UTC+1.", config: {meta: {role: hour}}}
  - &month {name: month, data_type: date, description: "The month, as YYYY-MM.", config: {meta: {role: month}}}
  - &subject {name: subject_id, data_type: varchar, description: The subject., config: {meta: {references: subjects}}}
  - &object {name: object_id, data_type: varchar, description: The object., config: {meta: {references: objects}}}
  - &region {name: region, data_type: varchar, description: The region., config: {meta: {role: region}}}
  - &zone {name: zone, data_type: varchar, description: A base or temporary zone., config: {meta: {role: zone}}}
  - &from {name: valid_from, data_type: date, description: The first day; empty is open., config: {meta: {may_be_empty: true}}}
  - &to {name: valid_to, data_type: date, description: The last day; empty is open., config: {meta: {optional: true}}}
  # Limits that no real figure nears: the whole country uses under 20 million kWh in an hour, at under 100 tenge.
  - &hour_of_energy {meta: {min: 0, max: 50000000}}
  - &month_of_energy {meta: {min: 0, max: 20000000000}}
  - &signed_energy {meta: {min: -50000000, max: 50000000}}
  - &price {meta: {min: 0, max: 1000, unit: tenge/kWh}}
  - &generation {name: generation_kwh, data_type: "decimal(18,3)", description: Energy generated., config: *hour_of_energy}
  - &consumption {name: consumption_kwh, data_type: "decimal(18,3)", description: Energy consumed., config: *hour_of_energy}
  - &flag {meta: {optional: true}}
  - &bound_account
    name: account
    data_type: varchar
    description: The one account that it binds. Empty is `supply` for a supplier and `main` for any other subject.
    config: {meta: {optional: true, values: [main, supply, investment, intergovernmental, renewable, waste]}}

sources:
  - name: balancing
    schema: raw
    tables:
      - name: subjects
        description: The market's subjects.
        config: {meta: {key: [subject_id], after_closing: {goes_with: subjects, free_columns: [name, bin, region, address, iban, bank, bic, kbe, signatory, transfer_agreement]}}}
        columns:
          - {name: subject_id, data_type: varchar, description: The subject's id.}
          - {name: bin, data_type: varchar, description: Business identification number., config: {meta: {role: bin}}}
          - {name: name, data_type: varchar, description: The name that documents show.}
          - *region
          - name: kind
            data_type: varchar
            description: Exactly one subject each is the system operator, the single buyer and the settlement centre.
            config:
              meta:
                values: [producer, grid, supplier, consumer, miner, system_operator, single_buyer, settlement_centre]
          - {name: production_sharing, data_type: boolean, description: Has a production-sharing agreement (§104)., config: *flag}
          - {name: industrial_complex, data_type: boolean, description: Is an industrial complex (§129)., config: *flag}
          - {name: hybrid_group, data_type: boolean, description: Belongs to a hybrid group (§129)., config: *flag}
          - {name: fixed_grid_price, data_type: boolean, description: A concession grid of §88; the system operator always counts as one., config: *flag}
          - {name: address, data_type: varchar, description: "Its legal address.", config: {meta: {optional: true}}}
          - {name: iban, data_type: varchar, description: "Its bank account, for payment invoices and claims.", config: {meta: {optional: true}}}
          - {name: bank, data_type: varchar, description: "The bank's name.", config: {meta: {optional: true}}}
          - {name: bic, data_type: varchar, description: "The bank's code.", config: {meta: {optional: true}}}
          - {name: kbe, data_type: varchar, description: "The beneficiary's code (КБе).", config: {meta: {optional: true}}}
          - {name: signatory, data_type: varchar, description: "Who signs its documents, with the post.", config: {meta: {optional: true}}}
          - {name: transfer_agreement, data_type: varchar, description: "The number and date of its agreement to give up what §104 withholds.", config: {meta: {optional: true}}}

      - name: objects
        description: Plants, loads and grid losses, each of one subject.
        config: {meta: {key: [object_id], after_closing: {free: true}}}
        columns:
          - {name: object_id, data_type: varchar, description: The object's id.}
          - *subject
          - {name: name, data_type: varchar, description: The object's name., config: {meta: {optional: true}}}
          - *region
          - name: technology
            data_type: varchar
            description: What the object is.
            config: {meta: {values: [thermal, hydro, wind, solar, biogas, waste, storage, load, losses]}}
          - name: account
            data_type: varchar
            description: Empty is `supply` for a supplier and `main` for any other subject.
            config: {meta: {optional: true, values: [main, supply, investment, intergovernmental]}}
          - {name: valid_from, data_type: date, description: The first day in service; empty is open., config: {meta: {optional: true}}}
          - *to

      - name: schedules
        description: The approved plan, for every hour of every object in service.
        config:
          meta:
            after_closing: {free: true}
            key: [object_id, date, hour]
            month_column: date
            also_in:
              name: plan_fact
              headers:
                generation_kwh: [План (Продажа), План (Генерация), Жоспар (Сату), Жоспар (Өндіру), plan_generation_kwh]
                consumption_kwh: [План (Покупка), План (Потребление), Жоспар (Сатып алу), Жоспар (Тұтыну), plan_consumption_kwh]
        columns: [*object, *date, *hour, *generation, *consumption]

      - name: meter_readings
        description: Metered energy for every hour, unless the object has a monthly reading to fill the gaps from.
        config:
          meta:
            after_closing: {free: true}
            key: [object_id, date, hour]
            month_column: date
            also_in:
              name: plan_fact
              headers:
                generation_kwh: [Факт (Генерация), Факт (Продажа), Нақты (Өндіру), Факт (Өндіру), fact_generation_kwh]
                consumption_kwh: [Факт (Потребление), Факт (Покупка), Нақты (Тұтыну), Факт (Тұтыну), fact_consumption_kwh]
        columns: [*object, *date, *hour, *generation, *consumption]

      - name: monthly_readings
        description: An object's total for the month, from which its missing hours are filled (§80).
        config: {meta: {optional: true, key: [object_id, month], month_column: month, after_closing: {free: true}}}
        columns:
          - *object
          - *month
          - {<<: *generation, config: *month_of_energy}
          - {<<: *consumption, config: *month_of_energy}

      - name: load_profiles
        description: The regional profiles that spread a monthly reading over missing hours (§80).
        config:
          meta:
            optional: true
            key: [region, date, hour]
            month_column: date
            after_closing: {extends_by: region}
        columns:
          - *region
          - *date
          - *hour
          - {name: weight, data_type: "decimal(28,10)", description: The hour's weight on any positive scale., config: {meta: {min: 0}}}

      - name: base_prices
        description: >-
          The single buyer's forecast base price for every hour. Without this table it is taken from the actual
          prices published for the month two months earlier.
        config: {meta: {optional: true, key: [date, hour], month_column: date}}
        columns:
          - *date
          - *hour
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: *price}

      - name: tariffs
        description: Subjects' tariffs. Investment and intergovernmental ones are forecasts.
        config:
          meta:
            optional: true
            no_overlap: [subject_id, kind, hour]
            period: [valid_from, valid_to]
            after_closing: {goes_with: subjects}
        columns:
          - *subject
          - name: kind
            data_type: varchar
            description: Which tariff.
            config: {meta: {values: [cap, targeted_support, investment, intergovernmental]}}
          - *from
          - *to
          - {name: hour, data_type: integer, description: The hour it holds for; empty is every hour., config: {meta: {role: hour, optional: true}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: *price}

      - name: zone_hours
        description: The system operator's facts for every hour of every zone that holds an object.
        config: {meta: {key: [zone, date, hour], month_column: date}}
        columns:
          - *zone
          - *date
          - *hour
          - {name: resulting_imbalance_kwh, data_type: "decimal(18,3)", description: Positive is a shortage., config: *signed_energy}
          - {name: control_hour, data_type: boolean, description: "A control hour (§92). May not be empty: it decides a factor of 3."}
          - {name: emergency, data_type: boolean, description: An emergency was declared (§31)., config: *flag}
          - {name: system_unavailable, data_type: boolean, description: The market system was down (§31)., config: *flag}

      - name: market_hours
        description: >-
          What the centre discloses about each hour (§76, §118). With it the folder is a participant's own month. Rows
          of zones in which the participant has no object are ignored.
        config:
          meta:
            optional: true
            key: [zone, date, hour]
            month_column: date
            stands_in_for: [zone_hours, border_deviations, centre_months]
            needless_with: renewable_contracts
        columns:
          - {name: zone, data_type: varchar, description: A base or temporary zone., config: {meta: {role: zone, ignore_others: true}}}
          - *date
          - *hour
          - {name: direction, data_type: varchar, description: "The hour's direction, as published.", config: {meta: {values: [up, down, none]}}}
          - name: cost_share_price
            data_type: decimal(18,2)
            description: T / V of §92 or §96, rounded to the tiyn. It may be negative.
            config: {meta: {optional: true, max: null, unit: tenge/kWh}}
          - {name: equilibrium_coefficient, data_type: "decimal(24,12)", description: The coefficient e of §98., config: {meta: {optional: true}}}
          - name: highest_cap_tariff
            data_type: decimal(9,2)
            description: The highest cap tariff (§34), which a line that §87 pays at it needs.
            config: &optional_price {meta: {optional: true, min: 0, max: 1000, unit: tenge/kWh}}
          - name: lowest_cap_tariff
            data_type: decimal(9,2)
            description: The lowest cap tariff (§34), to which a capacity producer's down bids are held.
            config: *optional_price

      - name: stated_hours
        description: >-
          The centre's statement (appendix 9), from which an own month takes the prices that market_hours lacks.
          `settle --statement` fills it.
        config: {meta: {optional: true, key: [subject_id, date, hour, side], month_column: date}}
        columns:
          - *subject
          - *date
          - *hour
          - name: side
            data_type: varchar
            description: The group of the form's columns.
            config: {meta: {values: [shortage, excess, agc_shortage, agc_excess]}}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The volume without a sign., config: *hour_of_energy}
          - {name: price, data_type: "decimal(9,2)", description: The price., config: {meta: {optional: true, max: 1000000, unit: tenge/kWh}}}
          - {name: amount, data_type: "decimal(18,2)", description: The amount without a sign., config: {meta: {unit: tenge}}}

      - name: border_deviations
        description: Unplanned flows at the borders (§73, §75).
        config: {meta: {optional: true, key: [zone, date, hour, country], month_column: date}}
        columns:
          - *zone
          - *date
          - *hour
          - {name: country, data_type: varchar, description: The neighbour., config: {meta: {values: [RU, KG, UZ, TJ]}}}
          - {name: deviation_kwh, data_type: "decimal(18,3)", description: Positive where the zone took more than planned., config: *signed_energy}
          - name: price
            data_type: decimal(18,10)
            description: Tenge/kWh without VAT. May be empty only where appendix 7's terms are given instead.
            config: {meta: {optional: true, min: 0, max: 1000, unit: tenge/kWh}}

      - name: bids
        description: Bids to balance up or down, one for each subject, zone, hour and direction.
        config:
          meta:
            optional: true
            key: [bid_id]
            also_unique: [subject_id, zone, date, hour, direction]
            month_column: date
        columns:
          - {name: bid_id, data_type: varchar, description: The bid's id.}
          - *subject
          - *zone
          - *bound_account
          - *date
          - *hour
          - {name: direction, data_type: varchar, description: Which way it balances., config: {meta: {values: [up, down]}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: {meta: {max: 10000, unit: tenge/kWh}}}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The volume for the longest execution time., config: *hour_of_energy}
          - {name: submitted_at, data_type: timestamp, description: At UTC+1 unless it carries an offset.}

      - name: activations
        description: The stages in which bids were activated (§27-1).
        config: {meta: {optional: true, key: [bid_id, minute]}}
        columns:
          - {name: bid_id, data_type: varchar, description: The bid., config: {meta: {references: bids}}}
          - {name: minute, data_type: integer, description: The minute of the hour., config: {meta: {min: 1, max: 30}}}
          - {name: volume_kwh, data_type: "decimal(18,3)", description: The stage's volume., config: *hour_of_energy}
          - {name: confirmed, data_type: boolean, description: "The subject confirmed it (§27). While the system was unavailable it is deemed so. Otherwise an empty cell is a doubt.", config: {meta: {may_be_empty: true}}}

      - name: agc_imbalances
        description: >-
          The part of an imbalance that automatic frequency control (АРЧМ) caused. Rows of the previous month's last
          day are kept, because §87 looks back.
        config:
          meta:
            optional: true
            key: [object_id, date, hour]
            month_column: date
            look_back_days: 1
            after_closing: {free: true}
        columns:
          - *object
          - *date
          - *hour
          - {name: imbalance_kwh, data_type: "decimal(18,3)", description: Signed; positive is a shortage., config: *signed_energy}

      - name: commands
        description: >-
          The system operator's emergency (§98-2) and dispatch (§98-4) commands. Give as `dispatch` only an order to
          start equipment that stands in cold reserve (§2 38)), in each hour that it lasts. Leave out other orders to change
          load, test commands and activations of bids.
        config:
          meta:
            optional: true
            key: [subject_id, zone, account, date, hour, kind]
            month_column: date
            after_closing: {free: true}
        columns:
          - *subject
          - *zone
          - *bound_account
          - *date
          - *hour
          - {name: kind, data_type: varchar, description: Which command., config: {meta: {values: [emergency, dispatch]}}}

      - name: water_releases
        description: Environmental releases of hydro plants (§88-2).
        config: {meta: {optional: true, period: [valid_from, valid_to], after_closing: {goes_with: objects}}}
        columns:
          - *object
          - *from
          - {name: valid_to, data_type: date, description: The last day; empty is open., config: {meta: {may_be_empty: true}}}

      - name: provider_contracts
        description: Transfers of responsibility to a balance provider (§122).
        config:
          meta:
            optional: true
            no_overlap: [subject_id, zone]
            period: [valid_from, valid_to]
            after_closing:
              goes_with: subjects
              free_columns: [method, shortage_tariff, excess_tariff, monthly_fee, payment_days, penalty_daily_share, contract]
        columns:
          - *subject
          - {name: provider_id, data_type: varchar, description: The provider., config: {meta: {references: subjects}}}
          - {name: zone, data_type: varchar, description: A base zone., config: {meta: {values: [north_south, west]}}}
          - *from
          - *to
          - name: fee_share
            data_type: decimal(7,6)
            description: The part of the member's share of the pool's saving that the provider keeps; empty is 0.
            config: {meta: {optional: true, min: 0, max: 1}}
          - name: method
            data_type: varchar
            description: How the member is billed; empty is shared_saving.
            config: {meta: {optional: true, values: [pool_price, shared_saving, fixed_tariff]}}
          - {name: shortage_tariff, data_type: "decimal(9,2)", description: "With fixed_tariff, what the member pays for a shortage.", config: *optional_price}
          - {name: excess_tariff, data_type: "decimal(9,2)", description: "With fixed_tariff, what the member gets for an excess.", config: *optional_price}
          - name: monthly_fee
            data_type: decimal(18,2)
            description: A fee without VAT for a whole month, under any method. Part of a month pays for its days.
            config: {meta: {optional: true, min: 0, unit: tenge}}
          - {name: payment_days, data_type: integer, description: "Days after the month in which an invoice is paid; empty is 30.", config: {meta: {optional: true, min: 0, max: 366}}}
          - {name: penalty_daily_share, data_type: "decimal(9,4)", description: "The penalty for each late day, such as 0.001; empty is none.", config: {meta: {optional: true, min: 0, max: 0.01}}}
          - {name: contract, data_type: varchar, description: "The contract's number and date, as invoices show them.", config: *flag}

      - name: renewable_contracts
        description: Long-term contracts of renewable and waste plants. `valid_from` is the first day of supply.
        config: {meta: {optional: true, no_overlap: [object_id], after_closing: {goes_with: objects}}}
        columns:
          - *object
          - {name: counterparty, data_type: varchar, description: Who buys the energy., config: {meta: {values: [single_buyer, rfc]}}}
          - {name: price, data_type: "decimal(9,2)", description: Tenge/kWh without VAT., config: *price}
          - {name: signed_on, data_type: date, description: The day of signing.}
          - *from
          - *to
          - {name: agc_storage, data_type: boolean, description: An auction winner of §87-1., config: *flag}

      - name: temporary_zones
        description: Inclusive hours in which a region belongs to a temporary zone (§110-113).
        config: {meta: {optional: true}}
        columns:
          - {name: zone, data_type: varchar, description: The temporary zone's name.}
          - *region
          - {name: from_date, data_type: date, description: The day of the first hour.}
          - {name: from_hour, data_type: integer, description: The first hour., config: {meta: {role: hour}}}
          - {name: to_date, data_type: date, description: The day of the last hour.}
          - {name: to_hour, data_type: integer, description: The last hour., config: {meta: {role: hour}}}

      - name: centre_months
        description: The centre's own figures, in tenge. An empty opening comes from the previous published month, else it is 0.
        config: {meta: {key: [month], month_column: month}}
        columns:
          - *month
          - {name: planned_income, data_type: "decimal(18,2)", description: The approved income (§159)., config: {meta: {unit: tenge}}}
          - {name: operating_amount, data_type: "decimal(18,2)", description: Used as given; solved if empty (§160)., config: {meta: {optional: true, unit: tenge}}}
          - {name: opening_surplus, data_type: "decimal(18,2)", description: Surplus carried in (§98-3)., config: {meta: {optional: true, min: 0, unit: tenge}}}
          - {name: opening_psa_amount, data_type: "decimal(18,2)", description: The production-sharing amount to spread (appendix 8 §3)., config: {meta: {optional: true, min: 0, unit: tenge}}}

    # Other names, Russian then Kazakh. Letter case, spaces, punctuation and a header's unit do not matter.
    config:
      meta:
        aliases:
          files:
            stated_hours: [Расчет центра, Орталықтың есебі]
            subjects: [Субъекты, Субъектілер]
            objects: [Объекты, Объектілер, Нысандар]
            schedules: [Графики, Суточные графики, План, Кестелер, Жоспар]
            meter_readings: [Показания, Показания счетчиков, Факт, Есептегіш көрсеткіштері]
            monthly_readings: [Месячные показания, Айлық көрсеткіштер]
            load_profiles: [Профили нагрузки, Жүктеме бейіндері]
            base_prices: [Базовые цены, Базалық бағалар]
            tariffs: [Тарифы, Тарифтер]
            zone_hours: [Часы зон, Аймақ сағаттары]
            market_hours: [Часы рынка, Нарық сағаттары]
            border_deviations: [Отклонения на границе, Шекарадағы ауытқулар]
            bids: [Заявки, Өтінімдер]
            activations: [Активации, Активтендірулер]
            agc_imbalances: [Дисбалансы АРЧМ, ЖҚАР теңгерімсіздіктері]
            commands: [Команды, Командалар]
            water_releases: [Попуски, Природоохранные попуски, Су жіберу]
            provider_contracts: [Договоры с провайдерами, Провайдер шарттары]
            renewable_contracts: [Договоры ВИЭ, ЖЭК шарттары]
            temporary_zones: [Временные зоны, Уақытша аймақтар]
            centre_months: [Месяцы расчетного центра, Есеп айырысу орталығының айлары]
            plan_fact: [План-факт, План и факт, Жоспар-факт]

          headers:
            date: [Дата, День, Операционные сутки, Сутки, Число, Күні, Күн, Тәулік, operating_date, day]
            hour: [Час, Часы, Час суток, Интервал, Время, Сағат, Сағаты, Уақыт]
            month: [Месяц, Расчетный период, Период, Ай, Айы, Есептік кезең]
            subject_id: [Код субъекта, ID субъекта, Идентификатор субъекта, Субъект коды, Субъектінің коды, Субъект, subject]
            object_id: [Код объекта, ID объекта, Идентификатор объекта, Объект коды, Объектінің коды, Нысан коды, Объект, Нысан, object]
            region: [Регион, Область, Өңір, Облыс, Облысы]
            zone: [Зона балансирования, Зона, Теңгерімдеу аймағы, Аймақ, Аймағы]
            valid_from: [Действует с, Дата начала, Начало действия, Начало, С, От, Дата с, Период с, Басталу күні, Басталуы]
            valid_to: [Действует по, Действует до, Дата окончания, Окончание действия, Окончание, Конец, По, До, Дата по, Период по, Аяқталу күні, Аяқталуы]
            generation_kwh: [Генерация, Выработка, Производство, Продажа, Өндіру, Өндіріс, Сату]
            consumption_kwh: [Потребление, Покупка, Тұтыну, Сатып алу]
            account: [Вид учета, Счет, Учетный счет, Лицевой счет, Шот]
            bin: [БИН, БИН субъекта, БИН/ИИН, БСН, Субъектінің БСН]
            name: [Наименование, Название, Атауы]
            subjects.address: [Юридический адрес, Адрес, Мекенжайы]
            subjects.iban: [ИИК, IBAN, Расчетный счет, ЖСК]
            subjects.bank: [Банк, Наименование банка, Банктің атауы]
            subjects.bic: [БИК, БСК]
            subjects.kbe: [КБе, Код бенефициара, Бенефициар коды]
            subjects.signatory: [Подписант, Руководитель, Қол қоюшы]
            subjects.transfer_agreement: [Соглашение о передаче, Беру туралы келісім]
            kind: [Вид, Тип, Түрі, type]
            production_sharing: [Соглашение о разделе продукции, Раздел продукции, СРП, Өнімді бөлу туралы келісім]
            industrial_complex: [Промышленный комплекс, Өнеркәсіптік кешен]
            hybrid_group: [Гибридная группа, Гибридті топ]
            fixed_grid_price: [Фиксированная цена сети, Концессионная сеть, Желінің тіркелген бағасы]
            technology: [Технология, Тип объекта, Вид объекта, Объект түрі]
            weight: [Вес, Коэффициент, Доля, Салмақ, Үлес]
            price: [Цена, Тариф, Базовая цена, Прогнозная базовая цена, Баға, Бағасы, Базалық баға]
            resulting_imbalance_kwh: [Результирующий дисбаланс, Нәтижелік теңгерімсіздік]
            control_hour: [Контрольный час, Бақылау сағаты]
            emergency: [Аварийный режим, Авария, Авариялық режим]
            system_unavailable: [Система недоступна, Недоступность системы, Жүйе қолжетімсіз]
            cost_share_price: [Цена распределения затрат, Шығындарды бөлу бағасы, T/V]
            equilibrium_coefficient: [Равновесный коэффициент, Коэффициент равновесия, Тепе-теңдік коэффициенті]
            highest_cap_tariff: [Наибольший предельный тариф, Максимальный предельный тариф, Ең жоғары шекті тариф]
            lowest_cap_tariff: [Наименьший предельный тариф, Минимальный предельный тариф, Ең төменгі шекті тариф]
            side: [Группа граф, Бағандар тобы]
            stated_hours.amount: [Сумма, Сома]
            method: [Способ расчета, Метод расчета, Есептеу тәсілі]
            shortage_tariff: [Тариф на недостаток, Тапшылық тарифі]
            excess_tariff: [Тариф на избыток, Артық тарифі]
            monthly_fee: [Абонентская плата, Плата за месяц, Айлық төлем]
            payment_days: [Дней на оплату, Төлеуге берілетін күндер]
            penalty_daily_share: [Пеня за день, Күндік өсімпұл]
            contract: [Номер и дата договора, Шарттың нөмірі мен күні]
            fee_share: [Доля провайдера, Вознаграждение провайдера, Провайдер үлесі]
            country: [Страна, Государство, Ел, Мемлекет]
            deviation_kwh: [Отклонение, Ауытқу]
            bid_id: [Номер заявки, № заявки, Код заявки, ID заявки, Өтінім нөмірі, Өтінім коды, Заявка, Өтінім]
            direction: [Направление, Направление регулирования, Бағыт, Бағыты]
            volume_kwh: [Объем, Көлем, Көлемі]
            submitted_at: [Время подачи, Дата и время подачи, Дата подачи, Подана, Берілген уақыты]
            minute: [Минута, Минута активации, Минут]
            confirmed: [Подтверждена, Подтверждено, Подтверждение, Расталды]
            imbalance_kwh: [Дисбаланс, Теңгерімсіздік]
            provider_id: [Код провайдера, Провайдер коды, Провайдер баланса, Провайдер, Теңгерім провайдері]
            counterparty: [Контрагент, Покупатель, Сатып алушы]
            signed_on: [Дата подписания, Дата заключения, Дата договора, Қол қойылған күні]
            agc_storage: [Накопитель АРЧМ, Накопитель с АРЧМ, ЖҚАР жинақтауышы]
            from_date: [Дата начала, С даты, Басталу күні]
            from_hour: [Час начала, С часа, Басталу сағаты]
            to_date: [Дата окончания, По дату, Аяқталу күні]
            to_hour: [Час окончания, По час, Аяқталу сағаты]
            planned_income: [Плановый доход, Утвержденный доход, Жоспарлы кіріс]
            operating_amount: [Операционная сумма, Операциялық сома]
            opening_surplus: [Входящий профицит, Профицит на начало, Бастапқы профицит]
            opening_psa_amount: [Входящая сумма СРП, Сумма СРП на начало, Бастапқы ӨБК сомасы]
            market_hours.direction: [Направление часа, Сағат бағыты]
            subjects.name: [Наименование субъекта, Субъектінің атауы]
            subjects.kind: [Вид субъекта, Тип субъекта, Субъект түрі]
            objects.name: [Наименование объекта, Объектінің атауы]
            tariffs.kind: [Вид тарифа, Тип тарифа, Тариф түрі]
            commands.kind: [Вид команды, Тип команды, Команда түрі]

          values:
            pool_price: [По цене пула, Пул бағасы бойынша]
            shared_saving: [Раздел экономии, Үнемді бөлу]
            fixed_tariff: [Фиксированный тариф, Тіркелген тариф]
            shortage: [Недостаток, Тапшылық]
            excess: [Избыток, Артық]
            agc_shortage: [Недостаток от АРЧМ, ЖҚАР тапшылығы]
            agc_excess: [Избыток от АРЧМ, ЖҚАР артығы]
            north_south: [Зона Север-Юг, Север-Юг, Северная и Южная зона, Солтүстік-Оңтүстік аймағы, Солтүстік-Оңтүстік]
            west: [Зона Запад, Запад, Западная зона, Западная, Батыс аймағы, Батыс]
            east_kazakhstan: [ВКО, ШҚО]
            west_kazakhstan: [ЗКО, БҚО]
            north_kazakhstan: [СКО, СҚО]
            abai: [Абайская область, Абайская]
            jetisu: [Область Жетысу, Жетысуская область, Жетысуская, Жетысу]
            ulytau: [Область Улытау, Улытауская область, Улытауская, Улытау]
            mangystau: [Мангыстауская область, Мангыстауская]
            producer: [Энергопроизводящая организация, ЭПО, Производитель, Энергия өндіруші ұйым, Өндіруші]
            grid: [Энергопередающая организация, Сетевая организация, Сеть, Энергия беруші ұйым, Желі]
            supplier: [Энергоснабжающая организация, ЭСО, Поставщик, Энергиямен жабдықтаушы ұйым, Жабдықтаушы]
            consumer: [Потребитель, Оптовый потребитель, Тұтынушы]
            miner: [Цифровой майнер, Майнер, Цифрлық майнер]
            system_operator: [Системный оператор, Жүйелік оператор]
            single_buyer: [Единый закупщик, Бірыңғай сатып алушы]
            settlement_centre: [Расчетный центр, Есеп айырысу орталығы]
            thermal: [Тепловая, ТЭС, ТЭЦ, ГРЭС, Жылу, ЖЭО]
            hydro: [ГЭС, Гидро, Су]
            wind: [ВЭС, Ветер, Ветровая, Жел]
            solar: [СЭС, Солнечная, Солнце, Күн, КЭС]
            biogas: [Биогаз, БиоЭС]
            waste: [Отходы, Утилизация отходов, Қалдықтар]
            storage: [Накопитель, СНЭ, Жинақтауыш]
            load: [Нагрузка, Потребление, Жүктеме]
            losses: [Потери, Ысыраптар, Шығындар]
            main: [Основной, Негізгі]
            supply: [Энергоснабжение, Снабжение, Жабдықтау]
            investment: [Инвестиционный, Инвестиционный тариф, Инвестициялық]
            intergovernmental: [Межправительственный, Межправительственный тариф, Үкіметаралық]
            renewable: [ВИЭ, ЖЭК]
            cap: [Предельный тариф, Предельный, Шекті тариф, Шекті]
            targeted_support: [Адресная поддержка, Атаулы қолдау]
            RU: [Россия, РФ, Российская Федерация, Ресей]
            KG: [Кыргызстан, Киргизия, Кыргызская Республика, Қырғызстан]
            UZ: [Узбекистан, Өзбекстан]
            TJ: [Таджикистан, Тәжікстан]
            up: [На повышение, Повышение, Арттыруға, Арттыру, Жоғарылатуға, Көтеруге]
            down: [На понижение, Понижение, Төмендетуге, Төмендету, Азайтуға]
            none: [Без регулирования, Нет, Реттеусіз, Жоқ]
            emergency: [Аварийная, Авария, Авариялық]
            dispatch: [Диспетчерская, Диспетчерлік]
            rfc: [РФЦ, Расчетно-финансовый центр, ҚЕО]
