"""Finds the tables of our documents in a file by their columns' titles, in any language and order."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.sql import Connection, Row
from tengerim.intake.files.sheet import UnreadableError
from tengerim.intake.files.sheets import read_sheets
from tengerim.intake.values.words import fold, is_total_label, one_line
from tengerim.language.messages import tr
from tengerim.language.terms import Language
from tengerim.reconcile.form import EMPTY, FIGURE, Cell
from tengerim.reconcile.statement import read_numbers
from tengerim.workbooks.declarations import Sheet

_UNIT = re.compile(r"\s*(?:,[^,]*|\([^()]*\))$")
_LARGER_UNIT = re.compile(r"\b(?:тыс|млн|мың|thousand|million)|(?:мвт|mw)\W?(?:ч|сағ|h)", re.IGNORECASE)
_HEADER_ROWS = 30


@dataclass(frozen=True)
class Layout:
    """The columns of a sheet that are looked for: `figures` are numbers, and `texts` say whose and which a row is."""

    sheet: Sheet
    figures: Sequence[str]
    texts: Sequence[str]

    def has_tab(self, name: str | None) -> bool:
        return any(self.sheet.tab.of(language) == name for language in Language)

    def names_by_title(self) -> dict[str, str]:
        wanted = [column for column in self.sheet.declared_columns() if column.name in {*self.figures, *self.texts}]
        titles = {fold(column.headings()[-1].of(each)): column.name for column in wanted for each in Language}
        return titles | {fold(name): name for name in (*self.figures, *self.texts)}


@dataclass
class FoundTable:
    """`columns` holds each one's position and heading, and `lines` the rows' numbers and cells by column."""

    place: str
    layout: Layout
    delimiter: str | None
    is_on_own_tab: bool
    columns: dict[str, tuple[int, str]] = field(default_factory=dict)
    lines: list[tuple[int, dict[str, str]]] = field(default_factory=list)

    @property
    def figures(self) -> list[str]:
        return [name for name in self.layout.figures if name in self.columns]

    def read(self, connection: Connection, numbers: Collection[int]) -> list[Row]:
        """These rows, with their figures as decimals. An empty cell is None."""
        lines = [(number, texts) for number, texts in self.lines if number in numbers]
        cells = [
            Cell(self.place, number, None, name, self.columns[name][1], texts[name])
            for number, texts in lines
            for name in self.figures
            if not EMPTY.fullmatch(texts[name])
        ]
        values, faults = read_numbers(connection, cells, self.delimiter)
        for name in self.figures:
            if name != "thousands" and _LARGER_UNIT.search(heading := self.columns[name][1]):
                faults.append(Fault(self.place, None, heading, tr("give kWh and tenge, and no larger unit")))
        if faults:
            raise InputRefusedError(faults)
        figures = {(cell.row, cell.column): value for cell, value in values.items()}
        return [texts | {name: figures.get((number, name)) for name in self.figures} for number, texts in lines]


def find_tables(path: Path, layouts: Mapping[str, Layout], sheet_name: str | None) -> list[dict[str, FoundTable]]:
    """For each sheet, the layouts of which it has a row of figures."""
    titles = {name: layout.names_by_title() for name, layout in layouts.items()}
    known = {title for each in titles.values() for title in each}
    found = []
    try:
        for sheet in read_sheets(path, lambda row: sum(fold(_UNIT.sub("", cell)) in known for cell in row)):
            if sheet.name == sheet_name if sheet_name else not sheet.is_hidden:
                place = tr("{file}, sheet {sheet}", file=path.name, sheet=sheet.name) if sheet.name else path.name
                tables = {
                    name: FoundTable(place, layout, sheet.delimiter, layout.has_tab(sheet.name))
                    for name, layout in layouts.items()
                }
                for count, (number, row) in enumerate(sheet.rows()):
                    for name, table in tables.items():
                        if table.lines or count < _HEADER_ROWS:
                            _take_row(table, titles[name], number, [one_line(cell) for cell in row])
                found.append({name: table for name, table in tables.items() if table.lines})
    except UnreadableError as error:
        raise InputRefusedError([Fault(path.name, error.row, error.column, str(error))]) from None
    return found


def _take_row(table: FoundTable, titles: Mapping[str, str], number: int, row: Sequence[str]) -> None:
    """A header may take several rows, and ends at the first figure under it."""
    texts = {name: row[at] if at < len(row) else "" for name, (at, _) in table.columns.items()}
    figures = [texts[name] for name in table.figures]
    if any(figures) if table.lines else any(map(FIGURE.fullmatch, figures)):
        if not any(map(is_total_label, row)):
            table.lines.append((number, texts))
    elif not table.lines:
        for position, cell in enumerate(row):
            if name := titles.get(fold(cell)) or titles.get(fold(_UNIT.sub("", cell))):
                table.columns.setdefault(name, (position, cell))
