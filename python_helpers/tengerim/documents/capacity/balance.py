"""The actual balance of production and consumption: order 87's appendix 6."""

from tengerim.documents.capacity.queries import with_names
from tengerim.documents.declarations import Column, Document, Sheet
from tengerim.language import Words, vocabularies

_TITLE = Words(
    "Фактический баланс производства-потребления электрической энергии",
    "Электр энергиясын өндіру-тұтынудың нақты теңгерімі",
    "Actual balance of electricity production and consumption",
)


def _coded(name: str, title: Words, *vocabulary_names: str) -> Column:
    terms = {code: words for vocabulary in vocabulary_names for code, words in vocabularies()[vocabulary].items()}
    return Column(name, title, terms=terms)


def _figures(*, total: bool) -> list[Column]:
    return [
        Column("declared_kwh", Words("Заявленная поставка", "Мәлімделген жеткізілім", "Declared"), "kwh", total),
        Column("actual_kwh", Words("Фактическая поставка", "Нақты жеткізілім", "Actual"), "kwh", total),
        Column("deviation_kwh", Words("Отклонение от заявки", "Өтінімнен ауытқу", "Deviation"), "kwh", total),
        Column("deviation_percent", Words("Отклонение от заявки, %", "Өтінімнен ауытқу, %", "Deviation, %")),
    ]


_AREA = _coded("area", Words("Зона", "Аймақ", "Zone"), "zone", "area")
_ITEM = _coded("item", Words("Статья", "Бап", "Item"), "balance_item", "region", "country")


def _section(tab: Words, title: Words, *sections: str) -> Sheet:
    query = f"""
        select * from marts.fct_actual_balance
        where month = $month and list_contains({list(sections)}, section)
        order by area, section desc, item
    """
    return Sheet(tab, title, query, [_AREA, _ITEM, *_figures(total=len(sections) == 1)])


ACTUAL_BALANCE = Document(
    "actual_balance",
    _TITLE,
    [
        _section(
            Words("Производство", "Өндіру", "Production"),
            Words(
                "Фактический баланс за {month}: поставка от электростанций",
                "{month} нақты теңгерімі: электр станцияларынан жеткізу",
                "Actual balance for {month}: supply from plants",
            ),
            "generation",
        ),
        _section(
            Words("Потребление", "Тұтыну", "Consumption"),
            Words(
                "Фактический баланс за {month}: поставка потребителям по энергоузлам",
                "{month} нақты теңгерімі: энергия тораптары бойынша тұтынушыларға жеткізу",
                "Actual balance for {month}: supply to consumers by energy node",
            ),
            "consumption",
        ),
        _section(
            Words("Перетоки", "Ағындар", "Borders"),
            Words(
                "Фактический баланс за {month}: сальдо-перетоки и отклонения на границах",
                "{month} нақты теңгерімі: сальдо-ағындар және шекаралардағы ауытқулар",
                "Actual balance for {month}: net imports and deviations at the borders",
            ),
            "net_import",
            "border",
        ),
        Sheet(
            tab=Words("Субъекты", "Субъектілер", "Subjects"),
            title=Words("Поставка по субъектам", "Субъектілер бойынша жеткізу", "Supply by subject"),
            query=with_names("fct_actual_supplies", "area, energy_node, item, subject_id"),
            columns=[
                _AREA,
                _coded("energy_node", Words("Энергоузел", "Энергия торабы", "Energy node"), "region"),
                _ITEM,
                *("subject_id", "name", "bin"),
                *_figures(total=False),
            ],
        ),
    ],
)
