"""Turns the text in the view `cells` into typed rows of `raw`. A bad cell lands as NULL, with a fault."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pyarrow as pa

from tengerim.intake.cells import Bad, numbers
from tengerim.intake.cells.dates import day_comes_first, read_date, read_month, read_timestamp
from tengerim.intake.cells.flags import read_flags
from tengerim.intake.cells.hours import Hours, read_hours
from tengerim.intake.declarations import Column
from tengerim.intake.findings import Findings, quoted_sql
from tengerim.intake.formats.sheet import UnreadableError
from tengerim.intake.headers import Layout
from tengerim.intake.shapes import unit_sql
from tengerim.intake.staging import cell_sql
from tengerim.intake.units import Unit, decimal_shift, units_in
from tengerim.sql import Connection, identifier, literal

_SPREADSHEET_ERROR = r"#[\pL/0_]+[!?]|#N/A|#Н/Д|#{3,}"


@dataclass(frozen=True)
class _Reading:
    """How one column is read: the expressions that it adds to `cells` in turn, and a join that they may need."""

    value: str
    reason: str
    steps: tuple[str, ...] = ()
    join: str = ""


def convert(findings: Findings, place: str, layout: Layout, present: Sequence[str], delimiter: str | None) -> Hours:
    """Land the rows, and return how the sheet counts its hours."""
    connection, table = findings.connection, layout.table
    columns = [column for column in table.columns if column.name in present]
    spellings, hours = _spellings(connection, layout, columns, is_text_file=delimiter is not None)
    number_cells = [column.sql for column in columns if column.is_number]
    marks = numbers.marks_in(connection, "cells", number_cells, delimiter)

    readings = {}
    for column in columns:
        if column.is_number:
            readings[column.name] = _number(column, marks, _shift_sql(connection, layout, column))
        elif column.name in spellings:
            readings[column.name] = _looked_up(connection, column, spellings[column.name])
        else:
            is_error = f"{column.sql} like '#%' and regexp_full_match({column.sql}, {literal(_SPREADSHEET_ERROR)})"
            readings[column.name] = _Reading(f"if({is_error}, null, {column.sql})", "'is a spreadsheet error'")

    values = [
        f"if({column.sql} is null, {column.empty_sql}, {readings[column.name].value})"
        if column.name in readings
        else column.empty_sql
        for column in table.columns
    ]
    connection.execute(
        f"insert into {table.sql} select {', '.join(values)}, {literal(place)}, source_row"
        f" from {_relation(list(readings.values()))}"
    )
    _refuse_bad_cells(
        findings, place, layout, {column: readings[column.name] for column in columns}, readings.get("hour")
    )
    return hours


def _relation(readings: Sequence[_Reading]) -> str:
    relation = f"(select * from cells {' '.join(reading.join for reading in readings)})"
    for turn in range(max(len(reading.steps) for reading in readings)):
        steps = [reading.steps[turn] for reading in readings if reading.steps]
        relation = f"(select *, {', '.join(steps)} from {relation})"
    return relation


def _refuse_bad_cells(
    findings: Findings, place: str, layout: Layout, readings: Mapping[Column, _Reading], hour: _Reading | None
) -> None:
    """Only a column that landed with more NULLs than it may have is read again."""
    connection, table = findings.connection, layout.table
    nulls = ", ".join(f"count(*) - count({column.sql})" for column in readings)
    [landed] = connection.execute(f"select {nulls} from {table.sql} where source_file = ?", [place]).fetchall()
    [empty] = connection.execute(f"select {nulls} from cells").fetchall() if any(landed) else [landed]
    for (column, reading), landed_count, empty_count in zip(readings.items(), landed, empty, strict=True):
        allowed = 0 if column.needs_value or column.data_type == "boolean" else empty_count
        if landed_count == allowed:
            continue
        relation = _relation([reading] if hour in (None, reading) else [reading, hour or reading])
        rows = f"select {literal(place)} as source_file, source_row, {hour.value if hour else 'null'} as hour"
        cause = f"{quoted_sql(column.sql)} || ' ' || {reading.reason}"
        unread = f"{column.sql} is not null and ({reading.value}) is null"
        findings.refuse_rows(table, column.name, "unread", f"{rows}, {cause} as cause from {relation} where {unread}")
        if column.needs_value:
            missing = "is empty; a missing value is never read as zero" if column.is_number else "is empty"
            query = f"{rows}, '{missing}' as cause from {relation} where {column.sql} is null"
            findings.refuse_rows(table, column.name, "empty", query)


def _spellings(
    connection: Connection, layout: Layout, columns: Sequence[Column], is_text_file: bool
) -> tuple[dict[str, Mapping[str, object]], Hours]:
    """What each distinct text means in the columns of dates, hours and flags, which have few of them."""
    spelled = [column for column in columns if column.data_type != "varchar" and not column.is_number]
    texts: dict[Column, list[str]] = {}
    for column in spelled:
        # From the whole sheet, of which a table in a shared file may have only some rows.
        source = layout.sources.get(column.name)
        cell, relation = (cell_sql(source.position), "staged") if source else (column.sql, "cells")
        found = connection.execute(f"select distinct {cell} from {relation} where {cell} is not null").fetchall()
        texts[column] = [text for (text,) in found]

    if layout.hours:
        headers = [source.hour for source in layout.hours]
        hours = read_hours(headers, (headers[0], headers[-1]))
    else:
        hour_texts = [text for column in spelled if column.role == "hour" for text in texts[column]]
        hours = read_hours(hour_texts, _first_and_last_hour(connection, layout))
    day_first = day_comes_first(text for column in spelled if column.role != "hour" for text in texts[column])

    def read(column: Column) -> Mapping[str, object]:
        if column.role == "hour":
            return hours.values
        if column.data_type == "boolean":
            return read_flags(texts[column])
        if column.data_type == "timestamp":
            # A workbook gives a moment at midnight as a date.
            return {text: read_timestamp(text, day_first, needs_time=is_text_file) for text in texts[column]}
        reader = read_month if column.role == "month" else read_date
        return {text: reader(text, day_first) for text in texts[column]}

    return {column.name: read(column) for column in spelled}, hours


def _first_and_last_hour(connection: Connection, layout: Layout) -> tuple[str, str] | None:
    if layout.table.hour is None or "hour" not in layout.sources:
        return None
    cell = cell_sql(layout.sources["hour"].position)
    query = f"select arg_min({cell}, source_row), arg_max({cell}, source_row) from staged"
    [(first, last)] = connection.execute(query).fetchall()
    return (first, last) if first else None


def _looked_up(connection: Connection, column: Column, meanings: Mapping[str, object]) -> _Reading:
    text, value, reason = (identifier(f"{column.name} {part}") for part in ("text", "value", "reason"))
    found = {
        "text": list(meanings),
        "value": [None if isinstance(meaning, Bad) else str(meaning) for meaning in meanings.values()],
        "reason": [meaning.reason if isinstance(meaning, Bad) else None for meaning in meanings.values()],
    }
    connection.register("block", pa.table({name: pa.array(cells, pa.string()) for name, cells in found.items()}))
    lookup = identifier(f"spellings of {column.name}")
    connection.execute(
        f"create or replace temp table {lookup} as"
        f" select text as {text}, value::{column.data_type} as {value}, reason as {reason} from block"
    )
    connection.unregister("block")
    return _Reading(value, reason, join=f"left join {lookup} on {text} = {column.sql}")


def _number(column: Column, marks: numbers.Marks, shift: str) -> _Reading:
    plain, scaled = identifier(f"{column.name} plain"), identifier(f"{column.name} scaled")
    return _Reading(
        numbers.value_sql(scaled, column.data_type, column.whole_digits, column.decimals),
        numbers.reason_sql(column.sql, plain, scaled, column.whole_digits, column.decimals),
        (f"{numbers.plain_sql(column.sql, marks)} as {plain}", f"{numbers.scaled_sql(plain, shift)} as {scaled}"),
    )


def _shift_sql(connection: Connection, layout: Layout, column: Column) -> str:
    """The power of ten between each cell's unit and the column's."""
    if not layout.hours and layout.unit_column is None:
        return f"({_shift(layout, column, '', layout.row)})"
    texts = f"select coalesce({unit_sql(column.name)}, ''), min(source_row) from cells where {column.sql} is not null"
    shifts = {
        text: _shift(layout, column, text, row) for text, row in connection.execute(f"{texts} group by 1").fetchall()
    }
    if len(set(shifts.values())) < 2:
        return f"({next(iter(shifts.values()), 0)})"
    cases = " ".join(f"when {literal(text)} then {shift}" for text, shift in shifts.items())
    return f"(case coalesce({unit_sql(column.name)}, '') {cases} end)"


def _shift(layout: Layout, column: Column, row_text: str, row: int) -> int:
    """The column's header or the row states the unit, or else a title may."""

    def shifts(units: Iterable[Unit]) -> set[int | None]:
        return {decimal_shift(unit, column.unit, hourly=layout.table.hour is not None) for unit in units}

    found = shifts(units_in(row_text))
    if source := layout.sources.get(column.name):
        # A row's unit may be meant for another of its numbers.
        found = (found - {None} if column.unit else set()) | shifts(filter(None, [source.unit]))
    if not found and column.unit:
        found = shifts(unit for unit in layout.general_units if unit.quantity == column.unit.quantity)
    if len(found) > 1:
        raise UnreadableError("is ambiguous: more than one unit is stated. Name one, in its header", row, column.name)
    shift = found.pop() if found else 0
    if shift is None:
        raise UnreadableError("is given in a unit that it cannot be converted from", row, column.name)
    return shift
