"""Writes any rows as a plain workbook: a header, then every row, with no digit lost and no text taken for a formula."""

import io
import math
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from tengerim.core.errors import TengerimError
from tengerim.core.files import written_aside
from tengerim.language.messages import tr
from tengerim.workbooks import limits

# Excel counts a 29 February 1900, so earlier dates come out differently in other programs.
_FIRST_DAY = date(1900, 3, 1)
_ROWS_MEASURED = 200
_WIDEST = 60
_TEXT = "@"


def write_rows(out: Path, header: Sequence[str], body: Iterable[Sequence[object]]) -> int:
    """Returns the number of sheets: rows past Excel's limit go on to further ones. `body` is read once, as a stream."""
    if len(header) > limits.MOST_COLUMNS:
        raise TengerimError(
            tr("An Excel sheet holds at most {most} columns, so nothing was written.", most=limits.MOST_COLUMNS)
        )
    rows = iter(body)
    with written_aside(out) as aside:
        options = {"constant_memory": True, "tmpdir": aside.parent, "use_zip64": True}
        with aside.open("wb") as file, Workbook(file, options) as workbook:
            for number in count(1):
                sheet = _ResultSheet(workbook, limits.numbered_tab("Result", number))
                sheet.draw(header, islice(rows, limits.MOST_ROWS - 1))
                if (following := next(rows, None)) is None:
                    break
                rows = chain([following], rows)
    return number


def rows_as_workbook(header: Sequence[str], body: Iterable[Sequence[object]]) -> bytes:
    """For the few rows of a document, which fit one sheet."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        _ResultSheet(workbook, "Result").draw(header, body)
    return file.getvalue()


class _ResultSheet:
    def __init__(self, workbook: Any, tab: str) -> None:
        self._worksheet = workbook.add_worksheet(tab)
        self._bold = workbook.add_format({"bold": True, "quote_prefix": True})
        self._format: Callable[[str], Any] = cache(
            lambda pattern: workbook.add_format({"quote_prefix": True} if pattern == _TEXT else {"num_format": pattern})
        )

    def draw(self, header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
        widths = [len(name) + 2 for name in header]
        for column, name in enumerate(header):
            self._worksheet.write_string(0, column, limits.whole_text(name), self._bold)
        last = 0
        for last, row in enumerate(body, 1):
            for column, value in enumerate(row):
                if value is not None:
                    self._write(last, column, value)
            if last <= _ROWS_MEASURED:
                widths = [max(width, len(str(value))) for width, value in zip(widths, row, strict=True)]
        for column, width in enumerate(widths):
            self._worksheet.set_column(column, column, min(width * 1.2 + 2, _WIDEST))
        self._worksheet.freeze_panes(1, 0)
        self._worksheet.autofilter(0, 0, last, len(header) - 1)

    def _write(self, row: int, column: int, value: object) -> None:
        sheet = self._worksheet
        match value:
            case bool():
                sheet.write_boolean(row, column, value)
            case int() if limits.fits_a_cell(value):
                sheet.write_number(row, column, value, self._format("0"))
            case Decimal() if limits.fits_a_cell(value):
                places = len(f"{value:f}".partition(".")[2])
                sheet.write_number(row, column, value, self._format("#,##0" + ("." + "0" * places if places else "")))
            case float() if math.isfinite(value):
                sheet.write_number(row, column, value)
            case date() if pattern := _date_pattern(value):
                sheet.write_datetime(row, column, value, self._format(pattern))
            case _:
                text = f"{value:f}" if isinstance(value, Decimal) else str(value)
                sheet.write_string(row, column, limits.whole_text(text), self._format(_TEXT))


def _date_pattern(value: date) -> str | None:
    """None where a cell would not keep all of it."""
    if not isinstance(value, datetime):
        return "yyyy-mm-dd" if value >= _FIRST_DAY else None
    is_kept = value.date() >= _FIRST_DAY and value.tzinfo is None and not value.microsecond
    return "yyyy-mm-dd hh:mm:ss" if is_kept else None
