"""How a column's values become cells: numbers stay exact, and text stays text."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from tengerim.documents.declarations import Column
from tengerim.language import Language, term

_EXCEL_DIGITS = 15
_COUNTERS = ("number", "month_hour", "hour")
_DATES = {Language.RU: "dd.mm.yyyy", Language.KK: "dd.mm.yyyy", Language.EN: "yyyy-mm-dd"}

Style = dict[str, Any]
Write = Callable[[int, int, Any, Any], object]


@dataclass(frozen=True)
class Cells:
    """One column: `write(row, column, value, format)`, its style, and the characters that its values need."""

    write: Write
    style: Style
    width: int


def column_cells(worksheet: Any, column: Column, sql_type: str, values: Sequence[Any], language: Language) -> Cells:
    """`values` are all that the column will hold, without NULLs."""
    if column.name in _COUNTERS:
        return replace(_numbers(worksheet, values, 0), style={"num_format": "0", "align": "center"})
    if sql_type.startswith("DECIMAL") or sql_type.endswith(("INT", "INTEGER")):
        scale = re.search(r",\s*(\d+)", sql_type)
        return _numbers(worksheet, values, int(scale[1]) if scale else 0)
    if sql_type in ("DOUBLE", "FLOAT"):
        raise TypeError(f"the column {column.name} is a float; cast it to a decimal of the places to show")
    if sql_type in ("DATE", "TIMESTAMP"):
        pattern = _DATES[language] + (" hh:mm:ss" if sql_type == "TIMESTAMP" else "")
        return Cells(worksheet.write_datetime, {"num_format": pattern, "align": "center"}, len(pattern))
    if sql_type == "BOOLEAN":
        words = {flag: term("flag", str(flag).lower(), language) for flag in (True, False)}
        return _texts(worksheet, words, {"align": "center"}, column.wrap_at)
    vocabulary = column.vocabulary()
    words = {value: vocabulary[value].of(language) if value in vocabulary else str(value) for value in set(values)}
    return _texts(worksheet, words, {"align": "left", "indent": 1}, column.wrap_at)


def _numbers(worksheet: Any, values: Sequence[int | Decimal], places: int) -> Cells:
    def write_long(row: int, column: int, value: int | Decimal, cell_format: Any) -> None:
        # Excel would turn the digits after the fifteenth into zeros.
        if len(f"{abs(Decimal(value)):f}".replace(".", "").strip("0")) > _EXCEL_DIGITS:
            worksheet.write_string(row, column, f"{Decimal(value):f}", cell_format)
        else:
            worksheet.write_number(row, column, value, cell_format)

    least, most = Decimal(min(values, default=0)), Decimal(max(values, default=0))
    all_fit = max(-least, most) < 10 ** (_EXCEL_DIGITS - places)
    style = {"num_format": "#,##0" + ("." + "0" * places if places else "") + "_)", "align": "right"}
    width = max(len(f"{value:,.{places}f}") for value in (least, most))
    return Cells(worksheet.write_number if all_fit else write_long, style, width)


def _texts(worksheet: Any, words: dict[Any, str], style: Style, wrap_at: int) -> Cells:
    longest = max((len(line) for text in words.values() for line in text.splitlines()), default=0)
    wraps = longest > wrap_at or any("\n" in text for text in words.values())
    # The quote prefix keeps `=…` from becoming a formula when someone edits the cell.
    return Cells(
        lambda row, column, value, cell_format: worksheet.write_string(row, column, words[value], cell_format),
        {**style, "text_wrap": wraps, "quote_prefix": True},
        # Letters are wider than the digits that a column's width is counted in.
        round(min(longest, wrap_at) * 1.1),
    )
