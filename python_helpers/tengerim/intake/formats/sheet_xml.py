"""Cuts a worksheet's XML into slices of whole rows, each a well-formed worksheet."""

import re
from collections.abc import Iterator
from zipfile import BadZipFile, ZipFile

from tengerim.intake import limits
from tengerim.intake.formats.sheet import UnreadableError

SLICE_BYTES = 4 * limits.MEGABYTE
UNCALCULATED = "#UNCALCULATED!"

_DATA_START = re.compile(rb"<(\w+:)?sheetData\s*(/?)>")
_DIMENSION = re.compile(rb"<(?:\w+:)?dimension [^>]*/>")
_ROW_NUMBER = re.compile(rb"[^>]*?\sr=[\"'](\d+)")
_MERGED = re.compile(rb"mergeCell ref=[\"']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)[\"']")
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c( r="\w+")(?![^>]*t="str")[^>]*><f(?: [^>]*)?(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
# calamine fills the rectangle around a slice's cells, so one stray cell far away must not share a slice.
_CELLS_IN_SLICE = 20_000_000
_COLUMNS_BY_LETTERS = ((re.compile(rb' r="[A-Z]{2}'), 26), (re.compile(rb' r="[A-Z]{3}'), 702))
_ALL_COLUMNS = 16_384


def merged_down(archive: ZipFile, part: str) -> set[tuple[int, int, int]]:
    """The first row, last row and column of each cell that is merged over several rows. They follow the rows."""
    found = set()
    tail = b""
    with archive.open(part) as file:
        while chunk := file.read(SLICE_BYTES):
            found |= {*_MERGED.findall(tail + chunk[:64]), *(_MERGED.findall(chunk) if b"mergeCell" in chunk else ())}
            tail = chunk[-64:]
    return {(int(top), int(bottom), _column_index(letters)) for letters, top, bottom in found if top != bottom}


def slices(archive: ZipFile, part: str, size: int) -> Iterator[tuple[int, bytes]]:
    """Each slice, with the count of rows before it where rows do not carry their own numbers, else 0."""
    with archive.open(part) as file:
        pending = file.read(max(size, limits.ROW_BYTES))
        start = _DATA_START.search(pending)
        if start is None:
            raise BadZipFile("a sheet has no cells")
        if start[2]:
            return
        prefix = start[1] or b""
        opening, closing = _DIMENSION.sub(b"", pending[: start.end()]), b"</%bsheetData>" % prefix
        row_tag, row_end = b"<%brow" % prefix, b"</%brow>" % prefix
        pending = pending[start.end() :]
        unnumbered = 0
        while True:
            chunk = file.read(size)
            end = pending.rfind(closing) if not chunk or closing in pending else None
            cut = pending.rfind(row_end) + len(row_end) if end is None else end
            if end == -1:
                raise BadZipFile("a sheet is cut short")
            if end is None and cut < len(row_end):
                # Rows that are only formatted close themselves.
                cut = max(pending.rfind(row_tag), 0)
            if len(pending) - cut > limits.ROW_BYTES and end is None:
                raise UnreadableError(f"has a row longer than the limit of {limits.size(limits.ROW_BYTES)}")
            for rows in _compact(_with_errors_as_text(pending[:cut]), row_tag):
                yield unnumbered, b"%b%b%b</%bworksheet>" % (opening, rows, closing, prefix)
                if _row_number(rows, rows.find(row_tag)) is None and b' r="' not in rows:
                    unnumbered += rows.count(row_tag)
            if end is not None:
                return
            pending = pending[cut:] + chunk


def _with_errors_as_text(rows: bytes) -> bytes:
    """calamine gives #N/A and a formula that was never calculated as empty cells, which would pass for absent."""
    rows = rows.replace(b' t="e"', b' t="str"')
    if b"</f>" in rows:
        rows = _FORMULA_WITHOUT_VALUE.sub(rb'<c\1 t="str"><v>%b</v></c>' % UNCALCULATED.encode(), rows)
    return rows


def _compact(rows: bytes, row_tag: bytes) -> Iterator[bytes]:
    first, last = rows.find(row_tag), rows.rfind(row_tag)
    if first < 0:
        return
    height = (_row_number(rows, last) or 0) - (_row_number(rows, first) or 0)
    width = next((count for longer, count in _COLUMNS_BY_LETTERS if not longer.search(rows)), _ALL_COLUMNS)
    if height * width <= _CELLS_IN_SLICE:
        yield rows
        return
    middle = rows.find(row_tag, (first + last) // 2 + 1)
    yield from _compact(rows[:middle], row_tag)
    yield from _compact(rows[middle:], row_tag)


def _row_number(rows: bytes, position: int) -> int | None:
    match = _ROW_NUMBER.match(rows, position)
    return int(match[1]) if match else None


def _column_index(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number - 1
