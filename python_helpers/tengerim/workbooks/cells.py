"""How a column's values become cells: numbers stay exact, and text stays text."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from tengerim.language.catalogues import speaking
from tengerim.language.messages import shown
from tengerim.language.terms import Language, term
from tengerim.workbooks.declarations import Column
from tengerim.workbooks.limits import MOST_DIGITS, fits_a_cell, whole_text

_TEXT = {"align": "left", "indent": 1}
_COUNTERS = ("number", "month_hour", "hour")
_DATES = {Language.RU: "dd.mm.yyyy", Language.KK: "dd.mm.yyyy", Language.EN: "yyyy-mm-dd"}

Style = dict[str, Any]
Write = Callable[[int, int, Any, Any], object]


@dataclass(frozen=True)
class Cells:
    """One column: `write(row, column, value, format)`, its style, and the characters that its values need.

    A column of text has the `texts` that its values are shown as. Numbers `are_plain` if a cell holds each exactly.
    """

    write: Write
    style: Style
    width: int
    texts: Mapping[Any, str] | None = None
    are_plain: bool = False


def is_number(sql_type: str) -> bool:
    return sql_type.startswith("DECIMAL") or sql_type.endswith(("INT", "INTEGER"))


def column_cells(worksheet: Any, column: Column, sql_type: str, values: Sequence[Any], language: Language) -> Cells:
    """`values` are all that the column will hold, without NULLs. Of numbers, the least and the greatest will do."""
    if column.name in _COUNTERS and is_number(sql_type):
        return replace(_numbers(worksheet, values, 0), style={"num_format": "0", "align": "center"})
    if is_number(sql_type):
        scale = re.search(r",\s*(\d+)", sql_type)
        return _numbers(worksheet, values, int(scale[1]) if scale else 0)
    if sql_type in ("DOUBLE", "FLOAT"):
        raise TypeError(f"the column {column.name} is a float; cast it to a decimal of the places to show")
    if sql_type in ("DATE", "TIMESTAMP"):
        pattern = _DATES[language] + (" hh:mm:ss" if sql_type == "TIMESTAMP" else "")
        return Cells(worksheet.write_datetime, {"num_format": pattern, "align": "center"}, len(pattern))
    if sql_type == "BOOLEAN":
        texts = {flag: term("flag", str(flag).lower(), language) for flag in (True, False)}
        return _texts(worksheet, texts, {"align": "center"}, column.wrap_at)
    if column.is_worded:
        with speaking(language):
            return _texts(worksheet, {value: shown(*json.loads(value)) for value in set(values)}, _TEXT, column.wrap_at)
    vocabulary = column.vocabulary()
    texts = {value: vocabulary[value].of(language) if value in vocabulary else str(value) for value in set(values)}
    return _texts(worksheet, texts, _TEXT, column.wrap_at)


def _numbers(worksheet: Any, values: Sequence[int | Decimal], places: int) -> Cells:
    def write_long(row: int, column: int, value: int | Decimal, cell_format: Any) -> None:
        if fits_a_cell(value):
            worksheet.write_number(row, column, value, cell_format)
        else:
            worksheet.write_string(row, column, f"{Decimal(value):f}", cell_format)

    least, most = Decimal(min(values, default=0)), Decimal(max(values, default=0))
    all_fit = max(-least, most) < 10 ** (MOST_DIGITS - places)
    style = {"num_format": "#,##0" + ("." + "0" * places if places else "") + "_)", "align": "right"}
    width = max(len(f"{value:,.{places}f}") for value in (least, most))
    return Cells(worksheet.write_number if all_fit else write_long, style, width, are_plain=all_fit)


def _texts(worksheet: Any, texts: dict[Any, str], style: Style, wrap_at: int) -> Cells:
    longest = max((len(line) for text in texts.values() for line in whole_text(text).splitlines()), default=0)
    wraps = longest > wrap_at or any("\n" in text for text in texts.values())
    # The quote prefix keeps `=…` from becoming a formula when someone edits the cell.
    return Cells(
        lambda row, column, value, cell_format: worksheet.write_string(row, column, texts[value], cell_format),
        {**style, "text_wrap": wraps, "quote_prefix": True},
        # Letters are wider than the digits that a column's width is counted in.
        round(min(longest, wrap_at) * 1.1),
        texts,
    )
