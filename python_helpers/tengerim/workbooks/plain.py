"""Writes any rows as a plain workbook: a header, then every row, with no digit lost and no text taken for a formula."""

import io
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

import pyarrow as pa
from xlsxwriter import Workbook

from tengerim.core.errors import TengerimError
from tengerim.core.files import save, written_aside
from tengerim.language.messages import tr
from tengerim.workbooks import bulk, limits

# Excel counts a 29 February 1900, so earlier dates come out differently in other programs.
_FIRST_DAY = date(1900, 3, 1)
_ROWS_MEASURED = 200
_WIDEST = 60
_TEXT, _FLAG = "@", "flag"
_STYLES = {_TEXT: {"quote_prefix": True}, _FLAG: {"align": "center"}}
_BY_COLUMN = re.compile(r"VARCHAR|DATE|BOOLEAN|(?:TINY|SMALL|BIG)INT|INTEGER|DECIMAL\(.*\)")
# A sheet's XML has to stay within a plain zip's limit.
_CELL_BYTES, _ZIP_BYTES = 75, 2_000_000_000


@dataclass(frozen=True)
class _Whole:
    """How all of a column's cells are written."""

    pattern: str
    texts: Mapping[Any, str] | None = None
    are_plain: bool = False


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


def suits_columns(sql_types: Iterable[object]) -> bool:
    return all(_BY_COLUMN.fullmatch(str(each)) for each in sql_types)


def write_columns(out: Path, header: Sequence[str], batches: Any) -> None:
    """The same workbook from an Arrow stream, a column at a time, if it is small and its values are all of one kind."""
    first, size = [], 0
    for batch in batches:
        first.append(batch)
        if (size := size + batch.nbytes + _CELL_BYTES * len(batch) * len(header)) >= _ZIP_BYTES:
            break
    rows = bulk.ArrowRows(pa.Table.from_batches(first, batches.schema))
    cells = [_whole_column(rows, position) for position in range(len(header))]
    if size >= _ZIP_BYTES or len(header) > limits.MOST_COLUMNS or not bulk.can_write(rows, cells):
        write_rows(out, header, chain.from_iterable(map(bulk.ArrowRows, chain(first, batches))))
        return
    file, gaps = io.BytesIO(), []
    with Workbook(file, {"in_memory": True}) as workbook:
        for number, start in enumerate(range(0, len(rows), limits.MOST_ROWS - 1), 1):
            part = rows[start : start + limits.MOST_ROWS - 1]
            _ResultSheet(workbook, limits.numbered_tab("Result", number)).draw_ends(header, part, cells)
            gaps.append(bulk.Gap(number, 2, part[1:-1], cells))
    save(out, bulk.filled(file.getvalue(), gaps))


def _whole_column(rows: bulk.ArrowRows, position: int) -> _Whole:
    kind = rows.figures.schema.types[position]
    if pa.types.is_string(kind) or pa.types.is_large_string(kind):
        texts = {text: limits.whole_text(text) for text in rows.sample(position, is_number=False)}
        return _Whole(_TEXT, texts)
    if pa.types.is_date(kind):
        return _Whole("yyyy-mm-dd")
    if pa.types.is_boolean(kind):
        return _Whole(_FLAG, are_plain=True)
    places = getattr(kind, "scale", 0)
    largest = max(map(abs, rows.sample(position, is_number=True)), default=0)
    pattern = _decimal_pattern(places) if pa.types.is_decimal(kind) else "0"
    return _Whole(pattern, are_plain=largest < 10 ** (limits.MOST_DIGITS - places))


def _decimal_pattern(places: int) -> str:
    return "#,##0" + ("." + "0" * places if places else "")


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
            lambda pattern: workbook.add_format(_STYLES.get(pattern, {"num_format": pattern}))
        )

    def draw(self, header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
        rows = iter(body)
        first_rows = list(islice(rows, _ROWS_MEASURED))
        self._draw_header(header, first_rows)
        last = 0
        for last, row in enumerate(chain(first_rows, rows), 1):
            for column, value in enumerate(row):
                if value is not None:
                    self._write(last, column, value)
        self._worksheet.autofilter(0, 0, last, len(header) - 1)

    def draw_ends(self, header: Sequence[str], rows: bulk.ArrowRows, columns: Sequence[_Whole]) -> None:
        """Only the first and the last row, with a format in every cell, for `bulk` to fill in between."""
        self._draw_header(header, list(rows[:_ROWS_MEASURED]))
        for number in (1, len(rows)):
            for position, (value, column) in enumerate(zip(rows[number - 1], columns, strict=True)):
                if value is None:
                    self._worksheet.write_blank(number, position, None, self._format(column.pattern))
                else:
                    self._write(number, position, value)
        self._worksheet.autofilter(0, 0, len(rows), len(header) - 1)

    def _draw_header(self, header: Sequence[str], first_rows: Sequence[Sequence[object]]) -> None:
        for column, name in enumerate(header):
            self._worksheet.write_string(0, column, limits.whole_text(name), self._bold)
            width = max([len(name) + 2, *(len(str(row[column])) for row in first_rows)])
            self._worksheet.set_column(column, column, min(width * 1.2 + 2, _WIDEST))
        self._worksheet.freeze_panes(1, 0)

    def _write(self, row: int, column: int, value: object) -> None:
        sheet = self._worksheet
        match value:
            case bool():
                sheet.write_boolean(row, column, value, self._format(_FLAG))
            case int() if limits.fits_a_cell(value):
                sheet.write_number(row, column, value, self._format("0"))
            case Decimal() if limits.fits_a_cell(value):
                places = len(f"{value:f}".partition(".")[2])
                sheet.write_number(row, column, value, self._format(_decimal_pattern(places)))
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
