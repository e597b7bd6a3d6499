"""The one place that decides a table's layout: where its header is, and what each of its cells stands for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache, lru_cache
from itertools import pairwise, zip_longest

from tengerim.intake.declarations import Column, Table
from tengerim.intake.files.sheet import Row, UnreadableError
from tengerim.intake.values.dates import dates_named, read_date
from tengerim.intake.values.hours import is_hour, not_an_hour
from tengerim.intake.values.parts import clock_minute, is_part
from tengerim.intake.values.stamps import has_time_of_day
from tengerim.intake.values.units import Unit, split_unit, units_in, vat_in
from tengerim.intake.values.words import fold, is_total_label, one_line, quoted
from tengerim.language.messages import tr

HEAD_ROWS = 50
# A sheet with fewer hour columns is taken for a long table with some oddly named extras.
_FEWEST_HOUR_COLUMNS = 6
_HOURS_IN_DAY = 24
_TEXTS_REMEMBERED = 8192
_HOUR_HEADER = re.compile(r"(?P<before>\D*?)(?P<hour>\d[\d\s:.‐‑‒–—−-]*(?:ч|h)?)(?P<after>\D*)")
_BESIDE_AN_HOUR = {fold(text) for text in ("", "h", "hours", "ч", "Часы", "Часы суток", "Сағаттар")}
_UNIT_HEADERS = {
    fold(text)
    for text in (
        "unit",
        "units",
        "Ед. изм.",
        "Ед.",
        "Единица",
        "Единицы",
        "Единица измерения",
        "Единицы измерения",
        "Өлшем бірлігі",
    )
}
_MEASURE_HEADERS = {
    fold(text)
    for text in ("measure", "type", "kind", "direction", "Показатель", "Вид", "Тип", "Направление", "Көрсеткіш")
}
_STAMP_HEADERS = (
    *("Дата и время", "Дата, время", "Дата и час", "Метка времени", "Күні мен уақыты", "timestamp", "datetime"),
    *("date and time", "Начало часа", "Начало интервала", "Начало", "Сағаттың басталуы", "start of hour", "start"),
    *("Конец часа", "Окончание часа", "Конец интервала", "Окончание интервала", "Сағаттың аяқталуы", "end of hour"),
    *("hour ending", "time", "interval start", "interval end", "start_of_interval", "end_of_interval", "period start"),
    *("period end", "start time", "end time", "ts", "Время начала", "Время окончания", "Конец", "Окончание"),
    *("Аралықтың басталуы", "Аралықтың аяқталуы"),
)
_STAMPS = set(map(fold, _STAMP_HEADERS))
_PART_HEADERS = {
    fold(text)
    for text in (
        *("minute", "minutes", "min", "interval", "interval number", "interval no", "quarter", "quarter hour"),
        *("half hour", "Минута", "Минуты", "Мин.", "Интервал", "Номер интервала", "№ интервала", "Четверть"),
        *("Четверть часа", "Получас", "Получасовка", "Минут", "Аралық", "Ширек"),
    )
}
_PRINTED_ON = re.compile(r"сформирован|печат|выгру[зж]|составл|утвержд|\bот\b|printed|created", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """Where a column's cells are."""

    position: int
    header: str
    unit: Unit | None = None


@dataclass(frozen=True)
class HourSource:
    """One column of a wide table: an hour, or a day where those run across. `column` is set where the header
    also says what its cells hold.
    """

    position: int
    header: str
    hour: str
    column: str | None


@dataclass
class Layout:
    """The header runs from `first_row` to `row`, its lowest names are in `names_row`, and `top` is all down to it.

    In a wide table, `across` is the column that `hours` spread out, and `measure` says what each row holds.
    `constants` are columns that a title or a name gives for the whole sheet, and `month` is that of bare day numbers.
    `part` is a column beside the hour that says which half or quarter of it a row is.
    """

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
    first_row: int = 0
    names_row: int = 0
    top: Sequence[tuple[int, Row]] = ()
    across: str = "hour"
    constants: dict[str, str] = field(default_factory=dict)
    month: date | None = None
    is_template: bool = False
    is_query: bool = False
    part: int | None = None

    @property
    def is_stamped(self) -> bool:
        """True where one column holds both the day and the hour."""
        return "hour" in self.sources and self.sources["hour"] == self.sources.get("date")

    @property
    def given(self) -> list[str]:
        wide = [self.across, *(column.name for column in self.spread)] if self.hours else []
        return [*self.sources, *self.constants, *wide]

    def positions_of(self, column: Column) -> set[int]:
        if source := self.sources.get(column.name):
            return {source.position}
        return (
            {each.position for each in self.hours if each.column in (None, column.name)}
            if column in self.spread
            else set()
        )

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
        if self.hours and not needed:
            # Such as the hours' directions.
            words = [column for column in self.absent if column.values and column.name not in self.table.key]
            if len(words) == 1:
                return words
        return free if self.says_what_cells_hold else needed if len(needed) == 1 else []

    @property
    def says_what_cells_hold(self) -> bool:
        return self.measure is not None or all(source.column for source in self.hours)

    @property
    def missing(self) -> list[Column]:
        given = self.given
        return [column for column in self.absent if column.name not in given]

    @property
    def positions(self) -> set[int]:
        found = {source.position for source in self.sources.values()} | {source.position for source in self.hours}
        return found | {position for position in (self.measure, self.unit_column, self.part) if position is not None}

    @property
    def strength(self) -> tuple[bool, int]:
        return not self.missing, len(self.sources) + bool(self.hours)


def column_named(table: Table, is_shared: bool, text: str) -> str | None:
    found = _match(table, is_shared, text)
    return found[0] if found else None


def part_columns(layout: Layout) -> list[int]:
    """Those that may tell an hour's parts apart, going by their headers alone."""
    if not layout.table.takes_parts or layout.is_stamped or layout.hours:
        return []
    return [at for at, text in enumerate(layout.header) if fold(text) in _PART_HEADERS and at not in layout.positions]


def find_layout(
    table: Table, is_shared: bool, head: Sequence[tuple[int, Row]], names: Sequence[str] = ()
) -> Layout | None:
    """The best reading of one row, or of two as a header in tiers.

    `head` is the first rows that are not blank, and `names` are those of the sheet, its file and its folders.
    """
    best: Layout | None = None
    start = end = 0
    for index in range(len(head)):
        if best and not best.missing and index > end + 1:
            break
        for last in range(index, min(index + 2, len(head))):
            header = head[index][1] if last == index else _joined(table, is_shared, head[index][1], head[last][1])
            layout = layout_of(table, is_shared, header)
            if layout.strength > (best.strength if best else (False, 0)) or (
                last == index == end > start and best and _adds_nothing(best, layout)
            ):
                best, start, end = layout, index, last
    if best is None:
        return None
    best.first_row, best.names_row = head[start][0], head[end][0]
    for _, row in head[end + 1 : end + 4]:
        if not _holds_units(best.header, row) and not _numbers_the_columns(best.header, row):
            break
        end += 1
    best.row, best.top = head[end][0], head[: end + 1]
    body = [row for _, row in head[end + 1 :]]
    _find_stamps(best, body)
    _find_constants(best, names, [row for _, row in head[:start]])
    best.general_units = _units_of_matching_total(best, body)
    for number, row in head[:start]:
        if not best.missing and looks_like_data(best, row):
            raise UnreadableError(tr("looks like data, and is above the header; put the header first"), number)
    return best


def _adds_nothing(tiers: Layout, lower: Layout) -> bool:
    """True where what seemed the upper tier of a header is only a title."""
    return (
        tiers.strength == lower.strength
        and tiers.problems == lower.problems
        and (tiers.spread == lower.spread)
        and all(one.column == other.column for one, other in zip(tiers.hours, lower.hours, strict=False))
    )


def _find_stamps(layout: Layout, body: Sequence[Row]) -> None:
    """One column may hold both the day and the hour, or a column of times may stand for the hour."""
    found = [source for name in ("date", "hour") if (source := layout.sources.get(name))]
    if layout.table.hour and layout.table.has("date") and len(found) == 1 and not layout.hours:
        cells = list(_cells(body, found[0].position))
        times = _times_beside_date(layout, body) if "date" in layout.sources else None
        # In the order of time, all the first rows may be those of midnight.
        is_named = not times and fold(split_unit(found[0].header)[0]) in _STAMPS
        if (is_named and not body) or any(has_time_of_day(cell, or_midnight=is_named) for cell in cells):
            layout.sources["date"] = layout.sources["hour"] = found[0]
        elif times:
            layout.sources["hour"] = times


def _times_beside_date(layout: Layout, body: Sequence[Row]) -> Source | None:
    for position, text in enumerate(layout.header):
        is_named = position not in layout.positions and fold(split_unit(text)[0]) in _STAMPS | _PART_HEADERS
        if is_named and (not body or any(is_hour(cell) or is_part(cell) for cell in _cells(body, position))):
            return Source(position, text)
    return None


def _cells(body: Sequence[Row], position: int) -> Iterator[str]:
    return (cell.strip() for row in body for cell in row[position : position + 1])


def _find_constants(layout: Layout, names: Sequence[str], titles: Sequence[Row]) -> None:
    """A sheet for each day or object names it once: in its own name, or above the header."""
    texts = [cell for row in titles for cell in row if cell.strip() and not _PRINTED_ON.search(cell)]
    in_names, in_titles = list(map(dates_named, names)), list(map(dates_named, texts))
    months = {month for _, found in in_names + in_titles for month in found}
    months = months or {day.replace(day=1) for days, _ in in_titles if len(days) > 1 for day in days}
    layout.month = min(months) if len(months) == 1 else None
    for column in layout.missing:
        if column.name == "date":
            days = [found for found, _ in in_names + in_titles if len(found) == 1]
            if (
                layout.month
                and names
                and (number := re.fullmatch(rf"(\d\d?)(?:\.{layout.month:%m})?", names[0].strip()))
            ):
                days.append({day} if isinstance(day := read_date(f"{layout.month:%Y-%m}-{number[1]}"), date) else set())
            values = sorted(str(day) for day in set().union(*days))
        elif column.role == "month":
            values = [f"{layout.month:%Y-%m}"] if layout.month else []
        else:
            values = [] if column.is_number else sorted(set(labelled(layout, column, titles)))
        if len(values) == 1:
            layout.constants[column.name] = values[0]
        elif values:
            cause = tr("is ambiguous: the sheet's name and titles give {values}", values=", ".join(map(quoted, values)))
            layout.problems.append((column.name, cause))


def labelled(layout: Layout, column: Column, titles: Sequence[Row]) -> Iterator[str]:
    """What follows a column's name in a title, such as "Object: 17", in one cell or two."""
    for row in titles:
        parts = [part.strip() for cell in row for part in cell.split(":", 1) if part.strip()]
        for label, value in pairwise(parts):
            if column_named(layout.table, layout.is_shared, label) == column.name:
                yield value


def _units_of_matching_total(layout: Layout, body: Sequence[Row]) -> list[Unit]:
    """The unit of a wide table's total is that of its hours only where they add up to it."""

    def figure(row: Row, position: int) -> float:
        text = re.sub(r"\s", "", "".join(row[position : position + 1])).replace(",", ".")
        return float(text) if re.fullmatch(r"-?\d+(?:\.\d+)?", text) else 0

    for position, text in enumerate(layout.header if layout.hours else ()):
        if is_total_label(text) and (rows := [row for row in body if figure(row, position)]):
            sums = (
                sum(figure(row, source.position) for source in layout.hours) / figure(row, position) for row in rows
            )
            if all(0.5 < ratio < 2 for ratio in sums):
                return units_in(text)
    return []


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
        and sum(bool(cell.strip()) for cell in row) > 1
        and all(re.match(r"[-−]?\d", text) for text in figures)
        and (not layout.hours or any(cell[:1].isdigit() for cell in hours))
        and any(character.isdigit() for text in cells.values() for character in text)
        and not _numbers_the_columns(layout.header, row)
    )


def layout_of(table: Table, is_shared: bool, header: Row) -> Layout:
    layout = Layout(table, is_shared, header)
    matches = {position: found for position, text in enumerate(header) if (found := _match(table, is_shared, text))}
    ranks: dict[str, int] = {}
    # Of a price with VAT and one without, the one that the table asks for is read.
    second_best = {at for at, (name, _, _) in matches.items() if (not table.column(name).has_vat) in vat_in(header[at])}
    for position, (name, rank, unit) in sorted(matches.items(), key=lambda item: (item[0] in second_best, item[1][1])):
        if name not in layout.sources:
            layout.sources[name], ranks[name] = Source(position, header[position], unit), rank
        elif position not in second_best and (
            rank == ranks[name] or (table.column(name).is_number and ranks[name] > 0)
        ):
            one, other = quoted(layout.sources[name].header), quoted(header[position])
            cause = tr("is ambiguous: both {one} and {other} stand for it. Remove or rename one", one=one, other=other)
            layout.problems.append((name, cause))
    for name, source in layout.sources.items():
        if "%" in source.header and table.column(name).max == 1:
            layout.problems.append(
                (name, tr("is a share and not a percentage; write 0.1 for 10%, under a header without %"))
            )
    rest = {position: text for position, text in enumerate(header) if position not in matches and text.strip()}
    layout.unit_column = next((position for position, text in rest.items() if fold(text) in _UNIT_HEADERS), None)
    if table.hour and not {"date", "hour"} <= set(layout.sources) and len(rest) >= _FEWEST_HOUR_COLUMNS:
        _find_wide(layout, rest)
    return layout


def _find_wide(layout: Layout, rest: dict[int, str]) -> None:
    """Hours across, with a row for each day, or days across, with a row for each hour."""
    hours = [source for position, text in rest.items() if (source := _hour_source(layout, position, text))]
    days = [HourSource(position, text, text.strip(), None) for position, text in rest.items() if _is_day(text)]
    # The numbers 1 to 24 alone are hours, whatever stands in the corner.
    are_days = layout.table.has("date") and "date" not in layout.sources and len(days) > len(hours)
    found = days if are_days else hours
    parts = [text for text in rest.values() if re.match(r"\d\d?[:.](?:00\D+\d\d?[:.])?(?:15|30)(?!\d)", text)]
    if len(parts) >= _FEWEST_HOUR_COLUMNS and "hour" not in layout.sources and not layout.table.takes_parts:
        layout.hours = [HourSource(position, text, text, None) for position, text in rest.items() if text in parts]
        layout.problems.append(("hour", f"{quoted(parts[0])} {not_an_hour(parts[0]).reason}"))
        return
    if len(found) < _FEWEST_HOUR_COLUMNS or (not are_days and "hour" in layout.sources):
        return
    if any(is_part(source.hour) for source in found) and clock_minute(found[-1].hour) == 0:
        found[-1] = replace(found[-1], hour="24:00")
    layout.hours, layout.across = found, "date" if are_days else "hour"
    layout.measure = next((at for at, text in rest.items() if fold(split_unit(text)[0]) in _MEASURE_HEADERS), None)
    taken = {source.position for source in found}
    down, corner = "hour" if are_days else "date", min(taken) - 1
    if layout.table.has(down) and down not in layout.sources and corner >= 0:
        labels = {
            column_named(layout.table, layout.is_shared, text) for text in re.split(r"[/\\]", layout.header[corner])
        }
        if labels == {"date", "hour"} or (not layout.header[corner].strip() and len(found) >= _HOURS_IN_DAY):
            layout.sources[down] = Source(corner, layout.header[corner])
    for position, text in rest.items():
        if position not in taken and corner <= position <= max(taken) + 1 and text.strip()[0].isdigit():
            if are_days:
                cause = tr("{header} stands among the days and is not one", header=quoted(text))
            else:
                cause = tr(
                    "{header} stands among the hours and {reason}",
                    header=quoted(text),
                    reason=not_an_hour(text).reason,
                )
            layout.problems.append((layout.across, cause))
            break


@lru_cache(_TEXTS_REMEMBERED)
def _is_day(text: str) -> bool:
    text = text.strip()
    if text.isdecimal():
        return len(text) <= 2 and 1 <= int(text) <= 31
    return len(text) >= 8 and any(isinstance(read_date(text, order), date) for order in (True, False))


def _hour_source(layout: Layout, position: int, text: str) -> HourSource | None:
    match = _HOUR_HEADER.fullmatch(one_line(split_unit(text)[0]))
    if match is None:
        return None
    if not (is_hour(hour := match["hour"].strip(" .")) or (layout.table.takes_parts and is_part(hour))):
        return None
    words = [words for words in match.group("before", "after") if fold(words) not in _BESIDE_AN_HOUR]
    named = {column_named(layout.table, layout.is_shared, text) for text in words}
    if None in named or len(named - {"hour"}) > 1:
        return None
    return HourSource(position, text, hour, next(iter(named - {"hour"}), None))


@lru_cache(_TEXTS_REMEMBERED)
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
        if column.name == "date" and table.hour:
            own += _STAMP_HEADERS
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
        if is_hour(below.strip()) or is_part(below.strip()) or _is_day(below):
            named = column_named(table, is_shared, span)
            header.append(both if named and not table.column(named).is_time else below)
        elif fold(split_unit(below)[0]) in _MEASURE_HEADERS | _UNIT_HEADERS and not _match(table, is_shared, both):
            header.append(below)
        else:
            header.append(both if _match(table, is_shared, both) or not _match(table, is_shared, below) else below)
    return header


def _holds_units(header: Row, row: Row) -> bool:
    """True of a row of units under the header, and of the header's own cells merged down."""
    pairs = zip_longest(header, row, fillvalue="")
    return all(not fold(split_unit(cell)[0]) or cell == above for above, cell in pairs)


def _numbers_the_columns(header: Row, row: Row) -> bool:
    """Official forms put 1, 2, 3… under the header."""
    cells = [cell.strip() for cell in row if cell.strip()]
    width = sum(bool(cell.strip()) for cell in header)
    return width > 2 and cells == [str(number) for number in range(1, width + 1)]
