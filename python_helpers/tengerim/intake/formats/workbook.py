"""Excel workbooks.

calamine reads the cells. It holds a whole sheet in memory, which is over a gigabyte for a full one, so it is given
the sheet a slice of rows at a time, each wrapped as a small workbook of its own.
"""

import io
import posixpath
import re
import zlib
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from tengerim.intake import limits
from tengerim.intake.formats.sheet import Block, Sheet, UnreadableError, cell_text, require_columns_within_limit
from tengerim.intake.formats.sheet_xml import SLICE_BYTES, merged_down, slices

_WORKBOOK, _RELATIONS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_COMMON_PARTS = re.compile(r"_rels/\.rels|xl/(workbook|styles|sharedstrings)\.xml|xl/_rels/workbook\.xml\.rels", re.I)
_DAMAGE = (BadZipFile, CalamineError, ElementTree.ParseError, EOFError, KeyError, RuntimeError, ValueError, zlib.error)
_PARSERS = 2


def workbook_sheets(path: Path) -> Iterator[Sheet]:
    try:
        with ZipFile(path) as archive:
            _require_within_limits(archive)
            common = {name: archive.read(name) for name in archive.namelist() if _COMMON_PARTS.fullmatch(name)}
            for name, part, is_hidden in _worksheets(archive):
                yield Sheet(_blocks(archive, common, name, part), name, is_hidden=is_hidden)
    except _DAMAGE as error:
        raise _damaged(error) from None


def _damaged(error: Exception) -> UnreadableError:
    return UnreadableError(f"is damaged or is not an .xlsx workbook ({error}); save it again")


def _require_within_limits(archive: ZipFile) -> None:
    """The sizes that the archive states can be trusted: unpacking stops at them."""
    parts = archive.infolist()
    for what, size, limit in (
        ("unpacks to", sum(part.file_size for part in parts), limits.UNPACKED_WORKBOOK_BYTES),
        (
            "has texts and styles that unpack to",
            sum(part.file_size for part in parts if _COMMON_PARTS.fullmatch(part.filename)),
            limits.WORKBOOK_TEXT_BYTES,
        ),
    ):
        if size > limit:
            raise UnreadableError(f"{what} {limits.size(size)}, over the limit of {limits.size(limit)}; split it")
    for part in parts:
        if part.file_size > max(limits.ROW_BYTES, part.compress_size * limits.PACKING_RATIO):
            raise UnreadableError(
                f"has a part that unpacks to {limits.size(part.file_size)}, "
                f"over the limit of {limits.PACKING_RATIO} times its packed size"
            )


def _worksheets(archive: ZipFile) -> Iterator[tuple[str, str, bool]]:
    """Each sheet's name, its part in the archive and whether it is hidden. Charts are left out."""
    parts = {
        relation.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", relation.attrib["Target"])).lstrip("/")
        for relation in ElementTree.fromstring(archive.read(_RELATIONS))
        if relation.attrib["Type"].endswith("/worksheet")
    }
    for sheet in ElementTree.fromstring(archive.read(_WORKBOOK)).iterfind("{*}sheets/{*}sheet"):
        relation = next((value for name, value in sheet.attrib.items() if name.endswith("}id")), "")
        if relation in parts:
            yield sheet.attrib["name"], parts[relation], sheet.get("state", "visible") != "visible"


def _blocks(archive: ZipFile, common: dict[str, bytes], name: str, part: str) -> Iterator[Block]:
    try:
        merged = sorted(merged_down(archive, part), reverse=True)
        open_ranges: list[tuple[int, int, str]] = []
        for rows_before, cells in _parsed_slices(archive, common, name, part):
            if cells.start is None or cells.end is None:
                continue
            require_columns_within_limit(cells.end[1] + 1)
            margin = [""] * cells.start[1]
            rows = [margin + [c if type(c) is str else cell_text(c) for c in row] for row in cells.to_python()]
            block = Block(rows_before + cells.start[0] + 1, rows)
            open_ranges = _fill_down(block, merged, open_ranges)
            yield block
    except _DAMAGE as error:
        raise _damaged(error) from None


def _parsed_slices(
    archive: ZipFile, common: dict[str, bytes], name: str, part: str
) -> Iterator[tuple[int, CalamineSheet]]:
    """calamine works without Python's lock, so the next slices are parsed while this one is used."""

    def parse(xml: bytes) -> CalamineSheet:
        buffer = io.BytesIO()
        with ZipFile(buffer, "w") as small:
            for small_part, content in {**common, part: xml}.items():
                small.writestr(small_part, content)
        buffer.seek(0)
        return CalamineWorkbook.from_filelike(buffer).get_sheet_by_name(name)

    # The common parts are parsed again with each slice, and must not outweigh it.
    size = max(SLICE_BYTES, sum(map(len, common.values())))
    waiting: deque[tuple[int, Future[CalamineSheet]]] = deque()
    with ThreadPoolExecutor(_PARSERS) as parsers:
        for rows_before, xml in slices(archive, part, size):
            waiting.append((rows_before, parsers.submit(parse, xml)))
            if len(waiting) > _PARSERS:
                rows_before, parsed = waiting.popleft()
                yield rows_before, parsed.result()
        for rows_before, parsed in waiting:
            yield rows_before, parsed.result()


def _fill_down(
    block: Block, merged: list[tuple[int, int, int]], open_ranges: list[tuple[int, int, str]]
) -> list[tuple[int, int, str]]:
    """Repeat a merged cell's text in each row that it spans. Returns the ranges that go on past the block."""
    end = block.first_row + len(block.rows)
    ranges = [(block.first_row, *open_range) for open_range in open_ranges]
    while merged and merged[-1][0] < end:
        top, bottom, column = merged.pop()
        if top >= block.first_row and column < len(row := block.rows[top - block.first_row]):
            ranges.append((top, bottom, column, row[column]))
    for top, bottom, column, text in ranges:
        for row in block.rows[top - block.first_row : max(0, bottom + 1 - block.first_row)]:
            row += [""] * (column + 1 - len(row))
            row[column] = text
    return [(bottom, column, text) for _, bottom, column, text in ranges if bottom >= end]
