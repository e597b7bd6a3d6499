"""The general path: any file is read as text, and its header, shape and spellings are worked out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from tengerim.errors import Fault
from tengerim.intake.cells.hours import Hours
from tengerim.intake.conversion import convert
from tengerim.intake.findings import Findings
from tengerim.intake.folder import InputFile
from tengerim.intake.formats import read_sheets
from tengerim.intake.formats.sheet import Block, Row, Sheet, UnreadableError
from tengerim.intake.headers import HEAD_ROWS, Layout, find_layout, layout_of
from tengerim.intake.layouts import accept_layouts, header_faults
from tengerim.intake.shapes import shape
from tengerim.intake.staging import stage

Head = list[tuple[int, Row]]


def land_general(findings: Findings, file: InputFile) -> dict[str, Hours | None]:
    """Land every sheet that holds the file's tables. Returns those sheets' places, and how each counts its hours."""
    landed: dict[str, Hours | None] = {}
    passed_over = []
    layouts: list[Layout] = []
    has_header = False
    for sheet in read_sheets(file.path, lambda row: layout_of(file.tables[0], file.is_shared, row).strength[1]):
        place = file.place(sheet.name)
        if sheet.is_hidden:
            passed_over.append(f"{place} is hidden and is not read.")
            continue
        try:
            head, blocks = _head(sheet)
            found = _layouts(file, head) or _continued(layouts, head)
            if not found:
                passed_over += [f"{place} has no header of {_names(file)} and is not read."] if head else []
                continue
            has_header = True
            if faults := [fault for layout in found for fault in header_faults(place, layout)]:
                for fault in faults:
                    findings.refuse(fault, file.tables)
                continue
            layouts = found
            landed[place] = _land_sheet(findings, place, sheet, layouts, blocks)
        except UnreadableError as error:
            has_header = True
            findings.refuse(Fault(place, error.row, error.column, str(error)), file.tables)
    if not has_header:
        needed = ", ".join(column.name for column in file.tables[0].columns if not column.optional)
        raise UnreadableError(f"has no header of {_names(file)} in its first {HEAD_ROWS} rows; it needs {needed}")
    for text in passed_over:
        findings.note(text)
    return landed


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
    """Nothing where the sheet is about something else: it has too few of the headers to be a faulty table."""
    found = [find_layout(table, file.is_shared, head) for table in file.tables]
    layouts = [layout for layout in found if layout]
    is_table = any(not layout.missing or layout.strength[1] >= 2 for layout in layouts)
    return layouts if is_table and len(layouts) == len(found) else []


def _continued(layouts: Sequence[Layout], head: Head) -> list[Layout]:
    """A table too long for one sheet goes on in the next, often without its header."""
    if not layouts or not head:
        return []
    number, row = head[0]
    labels = [
        source.position
        for name, source in layouts[0].sources.items()
        if (column := layouts[0].table.column(name)).needs_value and not column.is_number
    ]
    is_data = len(row) <= len(layouts[0].header) and all(place < len(row) and row[place].strip() for place in labels)
    is_data = is_data and len(labels) > 1 and any(cell[:1].isdigit() for cell in row)
    return [replace(layout, row=number - 1) for layout in layouts] if is_data else []


def _land_sheet(
    findings: Findings, place: str, sheet: Sheet, layouts: Sequence[Layout], blocks: Iterator[Block]
) -> Hours | None:
    accept_layouts(findings, place, layouts)
    stage(findings, place, layouts, _below(blocks, max(layout.row for layout in layouts)), sheet.delimiter)
    hours = None
    for layout in layouts:
        hours = convert(findings, place, layout, shape(findings, layout), is_text_file=sheet.delimiter is not None)
    findings.connection.execute("drop view cells; drop table staged")
    return hours


def _below(blocks: Iterator[Block], row: int) -> Iterator[Block]:
    for block in blocks:
        above = max(0, row + 1 - block.first_row)
        if above < len(block.rows):
            yield Block(block.first_row + above, block.rows[above:])
