"""Finds a table's header among a sheet's first rows, and what each of its cells stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import zip_longest

from tengerim.intake.cells.hours import is_hour
from tengerim.intake.declarations import Column, Table
from tengerim.intake.formats.sheet import Row, UnreadableError
from tengerim.intake.units import Unit, split_unit, units_in
from tengerim.intake.words import fold, is_total_label, one_line, quoted

HEAD_ROWS = 50
# A sheet with fewer hour columns is taken for a long table with some oddly named extras.
_FEWEST_HOUR_COLUMNS = 6
_HOUR_HEADER = re.compile(r"(?P<before>\D*?)(?P<hour>\d[\d\s:.‐‑‒–—−-]*(?:ч|h)?)(?P<after>\D*)")
_BESIDE_AN_HOUR = {fold(text) for text in ("", "h", "hours", "ч", "Часы", "Часы суток", "Сағаттар")}
_UNIT_HEADERS = {fold(text) for text in ("unit", "units", "Ед. изм.", "Единица измерения", "Өлшем бірлігі")}
_MEASURE_HEADERS = {
    fold(text)
    for text in ("measure", "type", "kind", "direction", "Показатель", "Вид", "Тип", "Направление", "Көрсеткіш")
}


@dataclass(frozen=True)
class Source:
    """Where a column's cells are."""

    position: int
    header: str
    unit: Unit | None = None


@dataclass(frozen=True)
class HourSource:
    """One column of a wide table. `column` is set where the header also says what its cells hold."""

    position: int
    header: str
    hour: str
    column: str | None


@dataclass
class Layout:
    """`row` is the header's last row. `measure` is the column of a wide table that says what each row holds."""

    table: Table
    is_shared: bool
    header: Row
    row: int = 0
    sources: dict[str, Source] = field(default_factory=dict)
    hours: list[HourSource] = field(default_factory=list)
    measure: int | None = None
    unit_column: int | None = None
    general_units: list[Unit] = field(default_factory=list)
    problems: list[tuple[str, str]] = field(default_factory=list)

    @property
    def absent(self) -> list[Column]:
        """The columns that must be there and have no header of their own."""
        return [column for column in self.table.columns if not column.optional and column.name not in self.sources]

    @property
    def spread(self) -> list[Column]:
        """The columns whose values a wide table spreads over its hours."""
        numeric = [column for column in self.table.columns if column.is_number or column.data_type == "boolean"]
        free = [column for column in numeric if column.name not in self.sources] if self.hours else []
        needed = [column for column in free if not column.optional]
        return free if self.says_what_cells_hold else needed if len(needed) == 1 else []

    @property
    def says_what_cells_hold(self) -> bool:
        return self.measure is not None or all(source.column for source in self.hours)

    @property
    def missing(self) -> list[Column]:
        given = [*self.spread, self.table.hour] if self.hours else []
        return [column for column in self.absent if column not in given]

    @property
    def positions(self) -> set[int]:
        found = {source.position for source in self.sources.values()} | {source.position for source in self.hours}
        return found | {position for position in (self.measure, self.unit_column) if position is not None}

    @property
    def strength(self) -> tuple[bool, int]:
        return not self.missing, len(self.sources) + bool(self.hours)


def column_named(table: Table, is_shared: bool, text: str) -> str | None:
    found = _match(table, is_shared, text)
    return found[0] if found else None


def find_layout(table: Table, is_shared: bool, head: Sequence[tuple[int, Row]]) -> Layout | None:
    """The best reading of one row, or of two as a header in tiers. `head` is the first rows that are not blank."""
    best: Layout | None = None
    start = end = 0
    for index in range(len(head)):
        if best and not best.missing and index > end + 1:
            break
        for last in range(index, min(index + 2, len(head))):
            header = head[index][1] if last == index else _joined(table, is_shared, head[index][1], head[last][1])
            layout = layout_of(table, is_shared, header)
            if layout.strength > (best.strength if best else (False, 0)):
                best, start, end = layout, index, last
    if best is None:
        return None
    for _, row in head[end + 1 : end + 4]:
        if _holds_units(best.header, row):
            best = layout_of(table, is_shared, _with_units(best.header, row))
        elif not _numbers_the_columns(best.header, row):
            break
        end += 1
    for number, row in head[:start]:
        if not best.missing and looks_like_data(best, row):
            raise UnreadableError("looks like data, and is above the header; put the header first", number)
    titles = [cell for _, row in head[:start] for cell in row]
    # A title may well name a plant's megawatts, which say nothing of the cells.
    stated = [unit for cell in titles for unit in units_in(cell) if unit.quantity != "power"]
    return replace(best, row=head[end][0], general_units=[*best.general_units, *stated])


def looks_like_data(layout: Layout, row: Row) -> bool:
    """True of a row that fills every column that needs a value, with digits where dates and numbers go."""
    cells = {
        column: "".join(row[source.position : source.position + 1]).strip()
        for name, source in layout.sources.items()
        if (column := layout.table.column(name)).needs_value
    }
    figures = [text for column, text in cells.items() if column.data_type not in ("varchar", "boolean")]
    hours = [cell for source in layout.hours for cell in row[source.position : source.position + 1]]
    return (
        all(cells.values())
        and all(re.match(r"[-−]?\d", text) for text in figures)
        and (not layout.hours or any(cell[:1].isdigit() for cell in hours))
        and any(character.isdigit() for text in cells.values() for character in text)
        and not _numbers_the_columns(layout.header, row)
    )


def layout_of(table: Table, is_shared: bool, header: Row) -> Layout:
    layout = Layout(table, is_shared, header)
    matches = {position: found for position, text in enumerate(header) if (found := _match(table, is_shared, text))}
    ranks: dict[str, int] = {}
    for position, (name, rank, unit) in sorted(matches.items(), key=lambda item: item[1][1]):
        if name not in layout.sources:
            layout.sources[name], ranks[name] = Source(position, header[position], unit), rank
        elif rank == ranks[name] or (table.column(name).is_number and ranks[name] > 0):
            both = f"{quoted(layout.sources[name].header)} and {quoted(header[position])}"
            layout.problems.append((name, f"is ambiguous: both {both} stand for it. Remove or rename one"))
    rest = {position: text for position, text in enumerate(header) if position not in matches and text.strip()}
    layout.unit_column = next((position for position, text in rest.items() if fold(text) in _UNIT_HEADERS), None)
    if table.hour and "hour" not in layout.sources:
        _find_hours(layout, rest)
    return layout


def _find_hours(layout: Layout, rest: dict[int, str]) -> None:
    hours = [source for position, text in rest.items() if (source := _hour_source(layout, position, text))]
    if len(hours) < _FEWEST_HOUR_COLUMNS:
        return
    layout.hours = hours
    layout.measure = next((position for position, text in rest.items() if fold(text) in _MEASURE_HEADERS), None)
    layout.general_units = [
        unit for text in rest.values() if is_total_label(split_unit(text)[0]) for unit in units_in(text)
    ]
    taken = {source.position for source in hours}
    layout.problems += [
        ("hour", f"{quoted(text)} stands among the hours and is not one")
        for position, text in rest.items()
        if position not in taken and min(taken) - 1 <= position <= max(taken) + 1 and text.strip()[0].isdigit()
    ]


def _hour_source(layout: Layout, position: int, text: str) -> HourSource | None:
    match = _HOUR_HEADER.fullmatch(one_line(split_unit(text)[0]))
    if match is None or not is_hour(hour := match["hour"].strip(" .")):
        return None
    words = [words for words in match.group("before", "after") if fold(words) not in _BESIDE_AN_HOUR]
    named = {column_named(layout.table, layout.is_shared, text) for text in words}
    if None in named or len(named - {"hour"}) > 1:
        return None
    return HourSource(position, text, hour, next(iter(named - {"hour"}), None))


def _match(table: Table, is_shared: bool, text: str) -> tuple[str, int, Unit | None] | None:
    """The column that a header names, how far down its list of names, and the unit that the header states."""
    exact, stems = _names(table, is_shared)
    if column := exact.get(fold(text)):
        return column.name, 0, column.unit if split_unit(column.name)[1] else None
    stem, unit = split_unit(text)
    found = stems.get(fold(stem))
    return (*found, unit) if found else None


@cache
def _names(table: Table, is_shared: bool) -> tuple[dict[str, Column], dict[str, tuple[str, int]]]:
    """A shared file's headers serve the table's own file too, but not the reverse: "Generation" may be plan or fact."""
    shared = table.also_in.headers if table.also_in else {}
    exact, names = {}, []
    for column in table.columns:
        own = [column.name, *column.aliases]
        if is_shared and column.name in shared:
            own = []
        else:
            exact[fold(column.name)] = column
        names += [(rank, text, column.name) for rank, text in enumerate([*own, *shared.get(column.name, ())], 1)]
    stems = {fold(split_unit(text)[0]): (name, rank) for rank, text, name in sorted(names, reverse=True)}
    stems.pop("", None)
    return exact, stems


def _joined(table: Table, is_shared: bool, upper: Row, lower: Row) -> Row:
    """A header in two tiers. An upper cell that is merged over several columns is stored in the first."""
    header = []
    span = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        span = above if above.strip() else span
        if not below.strip() or below == above:
            header.append(above)
            continue
        both = f"{span} {below}"
        is_known = _match(table, is_shared, both) or not _match(table, is_shared, below) or units_in(span)
        header.append(both if is_known else below)
    return header


def _holds_units(header: Row, row: Row) -> bool:
    """True of a row of units under the header, and of the header's own cells merged down."""
    return all(not fold(split_unit(cell)[0]) or cell == above for above, cell in zip_longest(header, row, fillvalue=""))


def _with_units(header: Row, row: Row) -> Row:
    pairs = zip_longest(header, row, fillvalue="")
    return [f"{above} {cell}" if cell != above and units_in(cell) else above for above, cell in pairs]


def _numbers_the_columns(header: Row, row: Row) -> bool:
    """Official forms put 1, 2, 3… under the header."""
    cells = [cell.strip() for cell in row if cell.strip()]
    width = sum(bool(cell.strip()) for cell in header)
    return width > 2 and cells == [str(number) for number in range(1, width + 1)]
