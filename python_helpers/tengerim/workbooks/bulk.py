"""Writes the rows of long tables a column at a time, since XlsxWriter takes some 5 µs over each cell.

XlsxWriter still draws the whole sheet, with the table's first and last rows. The rows between them are put into the
finished file, with the first row's formats.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, Protocol
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import pyarrow as pa
import pyarrow.compute as pc

# Below this, writing cell by cell is as quick.
FEWEST_ROWS = 12
_ROWS_AT_ONCE = 20_000
# Excel counts a 29 February 1900, so this is day 0 only for the dates after it.
_DAY_ZERO, _FIRST_DAY = date(1899, 12, 30), date(1900, 3, 1)
# What the format writes as _xHHHH_: letters that XML lacks, and the start of text that would read as such a code.
_CODED = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")


class Filling(Protocol):
    """A column is `texts` by value, numbers that `are_plain`, or else days."""

    @property
    def texts(self) -> Mapping[Any, str] | None: ...

    @property
    def are_plain(self) -> bool: ...


class ArrowRows(Sequence[tuple[Any, ...]]):
    """Rows that stay in Arrow's columns until one is asked for."""

    def __init__(self, figures: Any) -> None:
        self.figures = figures

    def __len__(self) -> int:
        return len(self.figures)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return ArrowRows(self.figures[at])
        return tuple(column[at].as_py() for column in self.figures.columns)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return zip(*(column.to_pylist() for column in self.figures.columns), strict=True)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickling a slice would send the whole table that it was cut from."""
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(sink, self.figures.schema) as stream:
            stream.write_table(self.figures)
        return _received, (sink.getvalue(),)

    def sample(self, position: int, *, is_number: bool) -> list[Any]:
        """Enough of a column's values to lay it out: a number's extremes, and otherwise each value once."""
        column = self.figures[position]
        if column.null_count == len(column):
            return []
        values = pc.min_max(column).as_py().values() if is_number else column.unique().to_pylist()
        return [value for value in values if value is not None]


def _received(stream: Any) -> ArrowRows:
    return ArrowRows(pa.ipc.open_stream(stream).read_all())


def can_write(rows: ArrowRows, cells: Sequence[Filling]) -> bool:
    def is_day(column: Any) -> bool:
        return bool(pa.types.is_date(column.type) and (pc.min(column).as_py() or _FIRST_DAY) >= _FIRST_DAY)

    return len(rows) >= FEWEST_ROWS and all(
        each.are_plain or each.texts is not None or is_day(column)
        for each, column in zip(cells, rows.figures.columns, strict=True)
    )


@dataclass(frozen=True)
class Gap:
    """Rows that are missing from the workbook's `sheet`, right under its row `after`. Both count from 1."""

    sheet: int
    after: int
    rows: ArrowRows
    cells: Sequence[Filling]


def filled(workbook: bytes, gaps: Sequence[Gap]) -> bytes:
    by_part = {f"xl/worksheets/sheet{gap.sheet}.xml": gap for gap in gaps}
    file = io.BytesIO()
    with ZipFile(io.BytesIO(workbook)) as drawn, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as whole:
        for name in drawn.namelist():
            with whole.open(name, "w") as part:
                for piece in _with_rows(drawn.read(name), by_part[name]) if name in by_part else [drawn.read(name)]:
                    part.write(piece)
    return file.getvalue()


def _with_rows(sheet: bytes, gap: Gap) -> Iterator[bytes]:
    start = sheet.index(b'<row r="%d"' % gap.after)
    end = sheet.index(b"</row>", start) + len(b"</row>")
    formats = re.findall(r'<c r="\w+" s="(\d+)"', sheet[start:end].decode())
    yield sheet[:end]
    for first in range(0, len(gap.rows), _ROWS_AT_ONCE):
        figures = gap.rows.figures.slice(first, _ROWS_AT_ONCE)
        numbers = pa.arange(gap.after + 1 + first, gap.after + 1 + first + len(figures)).cast(pa.string())
        pieces = [
            piece
            for column, cells, cell_format in zip(figures.columns, gap.cells, formats, strict=True)
            for piece in _column(column.combine_chunks(), cells.texts, cell_format)
        ]
        rows = _joined('<row r="', numbers, '">', *pieces, "</row>")
        yield rows.buffers()[2][: pc.sum(pc.binary_length(rows)).as_py()]
    yield sheet[end:]


def _column(values: Any, texts: Mapping[Any, str] | None, cell_format: str) -> list[Any]:
    """The pieces of its cells: texts that every row has, and arrays with a text for each row."""
    blank = f'<c s="{cell_format}"/>'
    if values.null_count == len(values):
        return [blank]
    if texts is not None:
        coded = values.dictionary_encode()
        distinct = [_escaped(texts[value]) for value in coded.dictionary.to_pylist()]
        start, end = f'<c s="{cell_format}" t="inlineStr"><is><t xml:space="preserve">', "</t></is></c>"
        contents = pa.array(distinct, pa.string()).take(coded.indices)
    else:
        if pa.types.is_date(values.type):
            values = pc.days_between(pa.scalar(_DAY_ZERO, values.type), values)
        kind = ' t="b"' if pa.types.is_boolean(values.type) else ""
        contents = (values.cast(pa.int8()) if kind else values).cast(pa.string())
        start, end = f'<c s="{cell_format}"{kind}><v>', "</v></c>"
    if values.null_count:
        return [_joined(start, contents, end).fill_null(_scalar(blank))]
    return [start, contents, end]


def _joined(*pieces: Any) -> Any:
    """Row by row. Each piece costs time in every row, so neighbouring texts are made one."""
    merged: list[Any] = []
    for piece in pieces:
        if merged and isinstance(piece, str) and isinstance(merged[-1], str):
            merged[-1] += piece
        else:
            merged.append(piece)
    return pc.binary_join_element_wise(*(_scalar(each) if isinstance(each, str) else each for each in (*merged, "")))


@lru_cache(maxsize=1024)
def _scalar(text: str) -> Any:
    """Arrow is slow to guess the type of a bare string."""
    return pa.scalar(text, pa.string())


def _escaped(text: str) -> str:
    return _CODED.sub(lambda letter: f"_x{ord(letter[0]):04X}_", escape(text))
