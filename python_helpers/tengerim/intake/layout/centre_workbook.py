"""Whose objects the centre's plan-and-fact workbook names, in columns that no input table takes."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from tengerim.intake.declarations import declared_tables
from tengerim.intake.files.sheet import Row
from tengerim.intake.files.sheets import read_sheets
from tengerim.intake.layout.headers import HEAD_ROWS, column_named
from tengerim.intake.values.words import is_total_label

_BIN_DIGITS = 12
# Each with a table that declares its aliases.
_COLUMNS = {"object_id": "objects", "bin": "subjects", "name": "subjects", "zone": "zone_hours", "date": "schedules"}


def object_rows(plan_fact: Path) -> Iterator[tuple[str, str, str, str]]:
    """Each row's object, BIN, name and zone. A sheet with no header continues the one before it."""
    positions: dict[str, int] = {}
    for sheet in read_sheets(plan_fact, lambda row: len(_positions(row))):
        if sheet.is_hidden:
            continue
        rows = (row for _, row in sheet.rows())
        head = list(islice(rows, HEAD_ROWS))
        headers = (at for at in map(_positions, head) if {"object_id", "bin", "date"} <= at.keys())
        if not (positions := next(headers, positions)):
            continue
        places = [positions.get(name) for name in _COLUMNS]
        distinct = dict.fromkeys(
            tuple(row[at].strip() if at is not None and at < len(row) else "" for at in places)
            for part in (head, rows)
            for row in part
        )
        for object_id, bin_, name, zone, day in distinct:
            # Titles, headers, totals and signatures have no date, and a form's row of column numbers a short one.
            if object_id and day[:1].isdigit() and len(day) > len("10") and not is_total_label(object_id):
                yield object_id, bin_.zfill(_BIN_DIGITS) if bin_.isdigit() else bin_, name, zone


def _positions(row: Row) -> dict[str, int]:
    tables = {table.name: table for table in declared_tables()}
    return {
        name: position
        for position, text in reversed(list(enumerate(row)))
        for name, table in _COLUMNS.items()
        if text and column_named(tables[table], False, text) == name
    }
