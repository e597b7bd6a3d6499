"""Writes a statement as the centre might, and reads what `reconcile` lists."""

import csv
import re
from decimal import Decimal

SYMBOLS = ["Д(+)", "Ц(+)", "S(+)", "Д(-)", "Ц(-)", "S(-)"]
UNITS = ["кВт*ч", "тенге/\u00a0кВт*ч", "тенге"] * 2
ORDINARY = "Дисбалансы, не вызванные воздействием системы АРЧМ"
CONTROLLED = "Дисбалансы, вызванные воздействием системы АРЧМ"
FACT, KWH, PRICE, AMOUNT, EXCESS_KWH, EXCESS_AMOUNT, AGC_AMOUNT = 3, 4, 5, 6, 7, 9, 12


def russian(cell):
    return f"{cell:,f}".replace(",", "\u00a0").replace(".", ",") if isinstance(cell, Decimal) else cell


def write_csv(folder, rows):
    """As a Russian Excel saves it."""
    with (folder / "расчет.csv").open("w", encoding="cp1251", newline="") as file:
        csv.writer(file, delimiter=";").writerows([map(russian, row) for row in rows])
    return folder / "расчет.csv"


def official(hours, title="Расчет почасовых объемов балансирующей электроэнергии"):
    return [
        [title],
        ["№", "Ч", "План", "Факт", ORDINARY, *[""] * 5, CONTROLLED],
        [""] * 4 + ["Положительные дисбалансы", "", "", "Отрицательные дисбалансы", "", ""] * 2,
        [""] * 4 + SYMBOLS * 2,
        [""] * 4 + UNITS * 2,
        [1, 2, "", "", *range(3, 15)],
        *hours,
    ]


def listed(done):
    """Each listed hour's cause and tenge at stake."""
    found = re.findall(r"^ *(\d+) +\d{4}-\d\d-\d\d +\d+ +(\w+) +(-?[\d .]+)$", done.stdout, re.MULTILINE)
    return {int(hour): (cause, Decimal(stake.replace(" ", ""))) for hour, cause, stake in found}


def assert_clean(done):
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    assert "Every hour" in done.stdout
