"""Each zone's hourly results, and the weighted average prices of §118."""

from tengerim.documents.declarations import Column, Sheet
from tengerim.documents.statement import MONTH_HOUR, SIGNS
from tengerim.language import Words, column_titles

_HOUR = ["month_hour", "operating_date", "hour"]
_CENTRE = Words(
    "Доходы и затраты расчетного центра (пункт 99 Правил)",
    "Есеп айырысу орталығының кірістері мен шығындары (Қағидалардың 99-тармағы)",
    "The centre's incomes and costs (§99)",
)
_AVERAGE_PRICE = Words("Средневзвешенная цена", "Орташа өлшенген баға", "Weighted average price")


def _by_hour(mart: str, then_by: str = "zone") -> str:
    return f"""
        select *, {MONTH_HOUR} as month_hour from marts.{mart} where month = $month order by zone, month_hour, {then_by}
    """


def _totalled(*names: str, under: tuple[Words, ...] = ()) -> list[Column]:
    return [Column(name, total=True, under=under) for name in names]


def _volume_and_price(side: str) -> list[Column]:
    under = [column_titles()[f"{side}_kwh"]]
    return [
        Column(f"{side}_kwh", column_titles()["volume_kwh"], total=True, under=under),
        Column(f"{side}_price", _AVERAGE_PRICE, under=under),
    ]


HOURS = Sheet(
    tab=Words("Часы", "Сағаттар", "Hours"),
    title=Words("Направления и цены часов", "Сағаттардың бағыттары мен бағалары", "Directions and prices by hour"),
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        *("direction", "control_hour", "emergency", "system_unavailable", "resulting_imbalance_kwh", "base_price"),
        *_volume_and_price("shortage"),
        *_volume_and_price("excess"),
    ],
)

PRICE_TERMS = Sheet(
    tab=Words("Составляющие цен", "Баға құрауыштары", "Price terms"),
    title=Words(
        "Составляющие почасовых цен (пункты 92, 96 и 98 Правил)",
        "Сағаттық бағалардың құрауыштары (Қағидалардың 92, 96 және 98-тармақтары)",
        "The terms of the hourly prices (§92, §96, §98)",
    ),
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        "direction",
        *_totalled("bid_amount", "border_in_amount", "border_out_amount", "helper_amount", "centre_amount"),
        *("amount_to_share", "carrying_kwh", "equilibrium_coefficient"),
        *_totalled("surplus"),
    ],
)

CENTRE_AMOUNTS = Sheet(
    tab=Words("Расчетный центр", "Есеп айырысу орталығы", "The centre"),
    title=_CENTRE,
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        *_totalled("grid_amount", "agc_amount", "emergency_amount", "dispatch_amount", "hydro_amount"),
        *_totalled("psa_amount", "operating_amount", "centre_amount"),
    ],
    notes=[
        Words(
            "Последний столбец равен сумме предыдущих, в которой операционная сумма взята со знаком минус.",
            "Соңғы баған алдыңғыларының қосындысына тең, онда операциялық сома минус таңбасымен алынады.",
            "The last column is the sum of those before it, with the operating amount subtracted.",
        )
    ],
)

BORDERS = Sheet(
    tab=Words("Границы", "Шекаралар", "Borders"),
    title=Words(
        "Отклонения на границах (пункты 73 и 75 Правил)",
        "Шекаралардағы ауытқулар (Қағидалардың 73 және 75-тармақтары)",
        "Deviations at the borders (§73, §75)",
    ),
    query=_by_hour("fct_border_deviations", "country"),
    columns=[*_HOUR, "country", *_totalled("deviation_kwh"), "price"],
)

BIDS = Sheet(
    tab=Words("Заявки", "Өтінімдер", "Bids"),
    title=Words(
        "Активированные заявки и их оплата (пункты 65 и 69 Правил)",
        "Іске қосылған өтінімдер және олардың төлемі (Қағидалардың 65 және 69-тармақтары)",
        "Activated bids and their amounts (§65, §69)",
    ),
    query=_by_hour("fct_bid_lines", "bid_id"),
    columns=[
        *_HOUR,
        *("bid_id", "subject_id", "direction", "price"),
        *_totalled("activated_kwh", "delivered_kwh"),
        "delivery",
        *_totalled("amount"),
    ],
    notes=[SIGNS],
)

AVERAGE_PRICES = Sheet(
    tab=Words("Цены", "Бағалар", "Prices"),
    title=Words(
        "Почасовые средневзвешенные цены (подпункты 7 и 8 пункта 118 Правил)",
        "Сағаттық орташа өлшенген бағалар (Қағидалардың 118-тармағының 7 және 8-тармақшалары)",
        "Hourly weighted average prices (§118, subparagraphs 7 and 8)",
    ),
    query=_by_hour("fct_zone_hours"),
    columns=["zone", *_HOUR, *_totalled("shortage_kwh"), "shortage_price", *_totalled("excess_kwh"), "excess_price"],
    notes=[Words("Цены без НДС.", "Бағалар ҚҚС-сыз.", "Prices are without VAT.")],
)
