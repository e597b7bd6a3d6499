"""Recognises the header of appendix 9: which column holds what."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from tengerim.documents.statement import MEASURES, SIDES
from tengerim.intake.formats.sheet import Row
from tengerim.intake.words import fold, one_line

_SYMBOL = re.compile(r"([дdцps]) ?\(? ?([-+−–—‒‑]) ?\)?(?:[ ,(].*)?", re.IGNORECASE)
_MEASURE_BY_LETTER = {
    letter.lower(): measure for measure, (symbol, _) in MEASURES.items() for letter in (symbol.ru, symbol.en)
}
_LEADING = {
    "number": ["№", "№ п/п", "N"],
    "month_hour": ["Ч", "С", "H", "Час", "Сағат", "Hour"],
    "plan_kwh": ["План", "Жоспар", "Plan"],
    "fact_kwh": ["Факт", "Нақты", "Actual", "Fact"],
}
_LEADING_BY_TITLE = {fold(title): name for name, titles in _LEADING.items() for title in titles}
_FREQUENCY_CONTROL = re.compile("арчм|жқар|frequency control", re.IGNORECASE)
_NOT_CAUSED = re.compile(r"не\s*вызванн|туындамаған|not caused", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """`columns` gives each figure's position and its heading in the file."""

    columns: dict[str, tuple[int, str]]
    number_at: int | None
    hour_at: int | None

    def faults(self) -> list[str]:
        wanted = {f"{side.name}_{measure}": (side, measure) for side in SIDES for measure in MEASURES}
        groups = {side.is_controlled for name, (side, _) in wanted.items() if name in self.columns}
        causes = [
            f"the header lacks a column {side.symbol(measure).ru}"
            for name, (side, measure) in wanted.items()
            if side.is_controlled in groups and name not in self.columns
        ]
        if self.hour_at is None and "shortage_kwh" in self.columns:
            causes.append("the header has no column Ч, the hour's number in the month")
        return causes


def read_header(rows: list[Row], *, continues: bool) -> Header:
    """The last row holds the symbols. `continues` says that a table came before this one."""
    leading = _leading_columns(rows)
    found = symbols(rows[-1])
    # A table pasted from the order's text has lost the merged cells to the left of the symbols.
    shift = max(max(leading.values(), default=-1) + 1 - min(found), 0)
    columns = {name: (at, _LEADING[name][0]) for name, at in leading.items() if name.endswith("_kwh")}
    for at, (measure, sign) in found.items():
        ordinary, controlled = (f"{side.name}_{measure}" for side in SIDES if side.sign == sign)
        said = _is_controlled(rows, at + shift)
        is_controlled = ordinary in columns or (continues and not leading if said is None else said)
        columns[controlled if is_controlled else ordinary] = (at + shift, rows[-1][at])
    return Header(columns, leading.get("number"), leading.get("month_hour", leading.get("number")))


def symbols(row: Row) -> dict[int, tuple[str, int]]:
    """The measure and sign of each header such as Д(+), by its position."""
    matches = {at: _SYMBOL.fullmatch(one_line(cell)) for at, cell in enumerate(row) if cell[:1].isalpha()}
    return {at: (_MEASURE_BY_LETTER[m[1].lower()], 1 if m[2] == "+" else -1) for at, m in matches.items() if m}


def _leading_columns(header: Iterable[Row]) -> dict[str, int]:
    titles = ((re.split("[,(]", cell)[0], at) for row in header for at, cell in enumerate(row))
    return {_LEADING_BY_TITLE[fold(title)]: at for title, at in titles if fold(title) in _LEADING_BY_TITLE}


def _is_controlled(header: list[Row], position: int) -> bool | None:
    """What the nearest heading above and to the left says about frequency control, if any does."""
    for row in reversed(header):
        for cell in reversed(row[: position + 1]):
            if _FREQUENCY_CONTROL.search(cell):
                return not _NOT_CAUSED.search(cell)
    return None
