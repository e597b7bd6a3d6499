"""Finds the cells of appendix 9 in a file, whoever wrote it and in whichever language."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.documents.statement import MEASURES
from tengerim.intake.files.sheet import Row, Sheet, UnreadableError, with_encoding_advice
from tengerim.intake.files.sheets import read_sheets
from tengerim.intake.values.words import is_total_label, one_line, quoted
from tengerim.language.messages import tr
from tengerim.reconcile.header import read_header, symbols

_UNIT = re.compile("квт|тенге|теңге|kwh|tenge", re.IGNORECASE)
_LARGER_UNIT = re.compile(r"\b(?:тыс|млн|мвт|мың|thousand|mwh)", re.IGNORECASE)
EMPTY = re.compile(r"[-−–—‒‑.…]*")
_DATE = (
    r"(?:(?P<day>\d\d?)[./](?P<month>\d\d?)[./](?:\d\d){1,2}|\d{4}-(?P<iso_month>\d\d)-(?P<iso_day>\d\d)(?: 00:00:00)?)"
)
FIGURE = re.compile(rf"(?!{_DATE}$)[-−–(]?\d[\d\s.,]*\)?")
_HOURS_IN_DAY = 24


@dataclass(frozen=True)
class Cell:
    """A figure as the file has it. `hour` counts through the month, and is None in the row of totals."""

    file: str
    row: int
    hour: int | None
    column: str
    heading: str
    text: str

    def fault(self, cause: str) -> Fault:
        return Fault(self.file, self.row, self.heading, cause)


@dataclass
class Form:
    """`titles` are the texts above the table, and `months` the months that its dates name, each with its place."""

    hours: list[int] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)
    titles: list[tuple[str, int, str]] = field(default_factory=list)
    columns: set[str] = field(default_factory=set)
    faults: list[Fault] = field(default_factory=list)
    delimiter: str | None = None
    months: dict[int, tuple[str, int]] = field(default_factory=dict)


class NoFormError(InputRefusedError):
    """The file can be read, and has no header of appendix 9."""


def read_form(path: Path, hours_in_month: int, sheet_name: str | None = None) -> Form:
    """Sheets without the form's header are passed over."""
    reader = _Reader(hours_in_month)
    names = []
    code_page = None
    try:
        for sheet in read_sheets(path, lambda row: len(symbols(row))):
            names.append(sheet.name or "")
            code_page = sheet.code_page
            if sheet.name == sheet_name if sheet_name else not sheet.is_hidden:
                place = tr("{file}, sheet {sheet}", file=path.name, sheet=sheet.name) if sheet.name else path.name
                reader.read(sheet, place)
    except UnreadableError as error:
        raise InputRefusedError([Fault(path.name, error.row, error.column, str(error))]) from None
    if sheet_name and sheet_name not in names:
        cause = tr(
            "has no sheet {sheet}; its sheets are: {sheets}", sheet=quoted(sheet_name), sheets=", ".join(names) or "—"
        )
    elif not reader.form.columns:
        cause = tr("is not an appendix 9 statement: no row has the headers Д(+), Ц(+), S(+), Д(-), Ц(-) and S(-)")
        raise NoFormError([Fault(path.name, None, None, with_encoding_advice(cause, code_page))])
    elif not reader.form.hours and not reader.form.faults:
        cause = tr("has the form's header but no hours")
    else:
        return reader.form
    raise InputRefusedError([*reader.form.faults, Fault(path.name, None, None, cause)])


@dataclass
class _Part:
    """The rows under one header. The printed form has two: the second goes on without an hour column."""

    columns: dict[str, tuple[int, str]]
    number_at: int | None
    hour_at: int | None
    day_at: int | None
    first_row: int
    day: int | None = None
    totals: list[list[Cell]] = field(default_factory=list)


class _Reader:
    def __init__(self, hours_in_month: int) -> None:
        self.form = Form()
        self._hours_in_month = hours_in_month
        self._seen: dict[tuple[str, int], tuple[str, int]] = {}
        self._file = ""

    def read(self, sheet: Sheet, file: str) -> None:
        self._file = file
        self.form.delimiter = sheet.delimiter
        parts: list[_Part] = []
        above: list[tuple[int, Row]] = []
        for number, cells in sheet.rows():
            row = [one_line(cell) for cell in cells]
            if len(symbols(row)) >= len(MEASURES):
                parts.append(self._start_part(number, row, above))
                above = []
            elif not parts or not self._read_row(parts[-1], number, row):
                above.append((number, row))
        for part in parts:
            # Several rows of totals are those of days or pages.
            if len(part.totals) == 1:
                self.form.cells += part.totals[0]

    def _start_part(self, number: int, row: Row, above: list[tuple[int, Row]]) -> _Part:
        self.form.titles += [(self._file, at, cell) for at, cells in above for cell in cells if cell]
        header = read_header([*(cells for _, cells in above), row], continues=bool(self.form.hours))
        for cause in header.faults():
            self._fault(number, None, cause)
        self._require_form_units(number, row)
        self.form.columns |= set(header.columns)
        return _Part(header.columns, header.number_at, header.hour_at, header.day_at, number + 1)

    def _require_form_units(self, number: int, row: Row) -> None:
        if unit := next(filter(_LARGER_UNIT.search, row), None):
            self._fault(number, None, tr("{unit} is not the form's unit; give kWh and tenge", unit=quoted(unit)))

    def _read_row(self, part: _Part, number: int, row: Row) -> bool:
        """False for a row that is no part of the table."""
        texts = {name: _at(row, at) for name, (at, _) in part.columns.items()}
        if number == part.first_row and (any(map(_UNIT.search, texts.values())) or _numbers_columns(row)):
            self._require_form_units(number, row)
            part.first_row += 1
            return True
        if _numbers_columns(row):
            return True
        has_figures = any(map(FIGURE.fullmatch, texts.values()))
        if any(map(is_total_label, row)) or (part.hour_at is None and number - part.first_row == len(self.form.hours)):
            part.totals.append(self._cells(part, number, None, texts))
            return has_figures
        if part.hour_at is None:
            return self._read_continued(part, number, texts, has_figures)
        label = _at(row, part.hour_at)
        if self._is_footer(label, has_figures):
            return False
        self._read_day(part, number, _at(row, part.day_at))
        if hour := self._hour(number, label, _at(row, part.number_at), part.day):
            self._add(part, number, hour, texts)
        return True

    def _is_footer(self, label: str, has_figures: bool) -> bool:
        """A signature may have a date, a year or a telephone number, also under a column of figures."""
        if (hour := _whole(label)) is None:
            return not has_figures or len(self.form.hours) == self._hours_in_month
        return not has_figures and hour > self._hours_in_month

    def _read_day(self, part: _Part, number: int, text: str) -> None:
        """A day that is written once holds for the rows under it."""
        if date := re.fullmatch(_DATE, text):
            part.day = int(date["day"] or date["iso_day"])
            self.form.months.setdefault(int(date["month"] or date["iso_month"]), (self._file, number))
        elif text:
            part.day = _whole(text)

    def _read_continued(self, part: _Part, number: int, texts: dict[str, str], has_figures: bool) -> bool:
        position = number - part.first_row
        if position < len(self.form.hours):
            self._add(part, number, self.form.hours[position], texts)
            return True
        if has_figures and self.form.hours:
            self._fault(number, None, tr("the table's continuation has more rows than the table has hours"))
        return has_figures

    def _hour(self, number: int, label: str, serial: str, day: int | None) -> int | None:
        hour, through = _whole(label), _whole(serial)
        if hour and day and hour <= _HOURS_IN_DAY:
            hour += (day - 1) * _HOURS_IN_DAY
        elif hour and through and (through - 1) % _HOURS_IN_DAY + 1 == hour:
            # Ч starts again each day, and № counts through the month.
            hour = through
        if hour and hour <= self._hours_in_month:
            return hour
        shown = quoted(str(hour or label)) if label else tr("an empty cell")
        cause = tr(
            "{cell} is not an hour of this month, which has hours 1 to {last}", cell=shown, last=self._hours_in_month
        )
        self._fault(number, "Ч", cause)
        return None

    def _add(self, part: _Part, number: int, hour: int, texts: dict[str, str]) -> None:
        for name in ("shortage_kwh", "agc_shortage_kwh"):
            if name in part.columns:
                file, row = self._seen.setdefault((name, hour), (self._file, number))
                if (file, row) != (self._file, number):
                    cause = (
                        tr("hour {hour} is also in row {row}; hours count through the month", hour=hour, row=row)
                        if file == self._file
                        else tr(
                            "hour {hour} is also in {file}, row {row}; choose one with --sheet",
                            hour=hour,
                            file=file,
                            row=row,
                        )
                    )
                    self._fault(number, "Ч", cause)
                    return
        if "shortage_kwh" in part.columns:
            self.form.hours.append(hour)
        self.form.cells += self._cells(part, number, hour, texts)

    def _cells(self, part: _Part, number: int, hour: int | None, texts: dict[str, str]) -> list[Cell]:
        filled = {name: text for name, text in texts.items() if text and not is_total_label(text)}
        return [Cell(self._file, number, hour, name, part.columns[name][1], text) for name, text in filled.items()]

    def _fault(self, number: int, column: str | None, cause: str) -> None:
        self.form.faults.append(Fault(self._file, number, column, cause))


def _numbers_columns(row: Row) -> bool:
    """The form has a row 1, 2, 3 … under its header, which looks like hour 2."""
    numbers = [_whole(cell) for cell in row if cell]
    return len(numbers) >= 2 * len(MEASURES) and numbers == [(numbers[0] or 0) + step for step in range(len(numbers))]


def _whole(text: str) -> int | None:
    match = re.fullmatch(r"([0-9]{1,9})(?:[.,]0*)?", text)
    return int(match[1]) if match else None


def _at(row: Row, position: int | None) -> str:
    """A dash stands for an empty cell."""
    text = row[position] if position is not None and position < len(row) else ""
    return "" if EMPTY.fullmatch(text) else text
