"""Names that nobody could take for a real company's, and BINs with a right check digit."""

from tengerim.generate.roles import Role

_TRADES = {
    "system_operator": "Жүйелік оператор",
    "single_buyer": "Бірыңғай сатып алушы",
    "settlement_centre": "Есеп айырысу орталығы",
    "grid": "Желі",
    "supplier": "Жарық",
    "consumer": "Зауыт",
    "miner": "Майнинг",
    "thermal": "Жылу",
    "hydro": "Су",
    "wind": "Жел",
    "solar": "Күн",
    "biogas": "Биогаз",
    "waste": "Қалдық",
}
_CHECK_WEIGHTS = ((1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11), (3, 4, 5, 6, 7, 8, 9, 10, 11, 1, 2))


def company_name(role: Role, number: int) -> str:
    """«Үлгі» is Kazakh for "sample"."""
    trade = _TRADES[role.technologies[0] if role.kind == "producer" else role.kind]
    return f"ТОО «Үлгі {trade} {number}»"


def business_number(number: int) -> str:
    """Registered in the 2080s, by its first digits. Where a stem has no check digit, the next month's is tried."""
    stems = (f"8{number // 100_000 % 10}{month:02}40{number % 100_000:05}" for month in range(1, 13))
    return next(f"{stem}{digit}" for stem in stems if (digit := _check_digit(stem)) is not None)


def _check_digit(stem: str) -> int | None:
    for weights in _CHECK_WEIGHTS:
        if (digit := sum(int(figure) * weight for figure, weight in zip(stem, weights, strict=True)) % 11) < 10:
            return digit
    return None
