"""The general path: any file is read as text, and its header, shape and spellings are worked out."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain

from tengerim.errors import Fault
from tengerim.intake.cells.hours import Hours
from tengerim.intake.conversion import convert
from tengerim.intake.findings import Findings
from tengerim.intake.folder import InputFile
from tengerim.intake.formats import read_sheets
from tengerim.intake.formats.sheet import Block, Row, Sheet, UnreadableError
from tengerim.intake.headers import HEAD_ROWS, Layout, find_layout, layout_of, looks_like_data
from tengerim.intake.layouts import accept_layouts, header_faults
from tengerim.intake.shapes import shape
from tengerim.intake.staging import stage

Head = list[tuple[int, Row]]


def land_general(findings: Findings, file: InputFile) -> dict[str, Hours | None]:
    """Land every sheet that holds the file's tables. Returns those sheets' places, and how each counts its hours."""
    landed: dict[str, Hours | None] = {}
    faults: list[Fault] = []
    others: dict[str, list[Fault]] = {}
    previous: list[Layout] = []
    for sheet in read_sheets(file.path, lambda row: layout_of(file.tables[0], file.is_shared, row).strength[1]):
        place = file.place(sheet.name)
        if sheet.is_hidden:
            findings.note(f"{place} is hidden and is not read.")
            continue
        try:
            head, blocks = _head(sheet)
            layouts = _layouts(file, head) or _continued(previous, head)
            wrong = [fault for layout in layouts for fault in header_faults(place, layout)]
            if layouts and not wrong:
                accept_layouts(findings, file, place, previous := layouts)
                with _without_garbage_collection():
                    landed[place] = _land_sheet(findings, place, sheet, layouts, blocks)
            elif any(len(layout.missing) < 2 for layout in layouts):
                faults += wrong
            elif head:
                others[place] = wrong
        except UnreadableError as error:
            faults.append(Fault(place, error.row, error.column, str(error)))

    # Beside the table, a sheet that lacks several of its columns is a summary or a legend. Alone, it is the table.
    if landed or faults:
        for place in others:
            findings.note(f"{place} does not have the columns of {_names(file)} and is not read.")
    elif not (faults := [fault for wrong in others.values() for fault in wrong]):
        needed = ", ".join(column.name for column in file.tables[0].columns if not column.optional)
        cause = f"has no header of {_names(file)} in its first {HEAD_ROWS} rows" if others else "is empty"
        faults = [Fault(file.name, None, None, f"{cause}; it needs the columns {needed}")]
    for fault in faults:
        findings.refuse(fault, file.tables)
    return landed


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Rows hold no cycles, and millions of them would have the collector run many times."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _names(file: InputFile) -> str:
    return " and ".join(table.name for table in file.tables)


def _head(sheet: Sheet) -> tuple[Head, Iterator[Block]]:
    """The first rows that are not blank, and all the sheet's blocks from its start."""
    head: Head = []
    seen = []
    for block in sheet.blocks:
        for number, row in enumerate(block.rows, block.first_row):
            if len(head) < HEAD_ROWS and "".join(row).strip():
                head.append((number, row))
        if head:
            seen.append(block)
        if len(head) == HEAD_ROWS:
            break
    return head, chain(seen, sheet.blocks)


def _layouts(file: InputFile, head: Head) -> list[Layout]:
    """Nothing where the sheet is about something else: it has fewer than two of the headers."""
    found = [find_layout(table, file.is_shared, head) for table in file.tables]
    layouts = [layout for layout in found if layout]
    is_table = any(not layout.missing or layout.strength[1] >= 2 for layout in layouts)
    return layouts if is_table and len(layouts) == len(found) else []


def _continued(layouts: Sequence[Layout], head: Head) -> list[Layout]:
    """A table too long for one sheet goes on in the next, often without its header."""
    if layouts and any(looks_like_data(layouts[0], row) for _, row in head):
        return [replace(layout, row=head[0][0] - 1) for layout in layouts]
    return []


def _land_sheet(
    findings: Findings, place: str, sheet: Sheet, layouts: Sequence[Layout], blocks: Iterator[Block]
) -> Hours | None:
    stage(findings, place, layouts, _below(blocks, max(layout.row for layout in layouts)), sheet.delimiter)
    hours = None
    for layout in layouts:
        hours = convert(findings, place, layout, shape(findings, layout), sheet.delimiter)
    findings.connection.execute("drop view cells; drop table staged")
    return hours


def _below(blocks: Iterator[Block], row: int) -> Iterator[Block]:
    for block in blocks:
        above = max(0, row + 1 - block.first_row)
        if above < len(block.rows):
            yield Block(block.first_row + above, block.rows[above:])
