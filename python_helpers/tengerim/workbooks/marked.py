"""A copy of a refused workbook with its faulty cells marked, and each cause as a comment."""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from tengerim.core.errors import Fault
from tengerim.core.files import save
from tengerim.intake.values.words import fold

# A larger one is a program's export, which nobody mends by hand.
_LARGEST_BYTES = 2_000_000
_RED = "FFC7CE"
_HEADER_ROWS = 50


def mark_refused(inputs: Path, faults: Sequence[Fault], out: Path) -> list[Path]:
    """Writes a copy of each workbook among the inputs that has a fault in a row, and returns them."""
    by_file: dict[Path, list[tuple[str, Fault]]] = defaultdict(list)
    for fault in faults:
        name, _, sheet = fault.file.partition(", sheet ")
        path = inputs if inputs.is_file() else inputs / name
        if fault.row and path.suffix.lower() == ".xlsx" and path.is_file() and path.stat().st_size <= _LARGEST_BYTES:
            by_file[path].append((sheet, fault))
    copies = {path: out / path.name for path in by_file if path.resolve() != (out / path.name).resolve()}
    for path, copy in copies.items():
        save(copy, _marked(path, by_file[path]))
    return list(copies.values())


def _marked(path: Path, faults: Sequence[tuple[str, Fault]]) -> bytes:
    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(path)
    for name, fault in faults:
        sheet = workbook[name] if name in workbook.sheetnames else workbook.worksheets[0]
        sheet.sheet_properties.tabColor = "C00000"
        cell = _cell(sheet, fault)
        cell.fill = PatternFill("solid", fgColor=_RED)
        earlier = [cell.comment.text] if cell.comment else []
        cell.comment = Comment("\n".join([*earlier, str(fault)]), "Tengerim", height=140, width=360)
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def _cell(sheet: Any, fault: Fault) -> Any:
    """The one under the column's header or its hour, or else the row's first."""
    assert fault.row
    name, _, detail = (fault.column or "").partition(" (")
    hour = re.fullmatch(r"\D+ (\d+)\)", detail)
    headers = [each for each in (fold(detail), hour and hour[1], fold(name)) if each]
    above = [cell for row in sheet.iter_rows(max_row=min(fault.row - 1, _HEADER_ROWS) or 1) for cell in row]
    columns = (cell.column for header in headers for cell in above if cell.value and fold(str(cell.value)) == header)
    cell = sheet.cell(fault.row, next(columns, 1))
    if isinstance(cell, MergedCell):
        return next(each for each in sheet.merged_cells.ranges if cell.coordinate in each).start_cell
    return cell
