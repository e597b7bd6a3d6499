"""Checks that a statement is this subject's for this month, and lands its figures in the table `stated`."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

import pyarrow

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.months import Month
from tengerim.core.sql import Connection
from tengerim.documents.statement import SIDES
from tengerim.intake.values.numbers import marks_in, plain_sql, reason_sql
from tengerim.intake.values.words import quoted
from tengerim.language.messages import tr
from tengerim.language.terms import vocabularies
from tengerim.reconcile.form import Cell, Form

_BIN = re.compile(r"(?:БИН|БСН|BIN)\W*(\d{12})\b", re.IGNORECASE)
_WHOLE_DIGITS, _DECIMALS = 15, 6
_FAULTS_SHOWN = 50


def land_statement(connection: Connection, form: Form, subject_bin: str, month: Month) -> None:
    """`stated` gets a row (month_hour, figure, value) for each filled cell; totals have no hour."""
    values, faults = read_numbers(connection, form.cells, form.delimiter)
    faults += [*form.faults, *_other_bins(form, subject_bin), *_other_months(form, month), *_other_dates(form, month)]
    faults += _gaps(form, values)
    if faults:
        faults.sort(key=lambda fault: (fault.file, fault.row or 0))
        if len(faults) > _FAULTS_SHOWN:
            next_one, more = faults[_FAULTS_SHOWN], len(faults) - _FAULTS_SHOWN
            cause = tr("{count} more faults from here on", count=more)
            faults[_FAULTS_SHOWN:] = [Fault(next_one.file, next_one.row, None, cause)]
        raise InputRefusedError(faults)


def read_numbers(
    connection: Connection, cells: Sequence[Cell], delimiter: str | None
) -> tuple[dict[Cell, Decimal | None], list[Fault]]:
    """Leaves them in the temporary table `stated`."""
    columns = {
        "position": pyarrow.array(range(len(cells)), pyarrow.int32()),
        "month_hour": pyarrow.array([cell.hour for cell in cells], pyarrow.int32()),
        "figure": pyarrow.array([cell.column for cell in cells], pyarrow.string()),
        "cell": pyarrow.array([cell.text for cell in cells], pyarrow.string()),
    }
    connection.register("cells", pyarrow.table(columns))
    marks = marks_in(connection, "cells", ["cell"], delimiter)
    connection.execute(
        f"create or replace temp table plain_cells as select *, {plain_sql('cell', marks)} as plain from cells"
    )
    connection.execute(f"""
        create or replace temp table stated as
        select *, try_cast(plain as decimal({_WHOLE_DIGITS + _DECIMALS}, {_DECIMALS})) as value from plain_cells
    """)
    reason = reason_sql("cell", "plain", "plain", _WHOLE_DIGITS, _DECIMALS)
    found = connection.execute(f"select value, if(value is null, {reason}, null) from stated order by position")
    read = list(zip(cells, found.fetchall(), strict=True))
    faults = [cell.fault(f"{quoted(cell.text)} {reason}") for cell, (_, reason) in read if reason]
    return {cell: value for cell, (value, _) in read}, faults


def _gaps(form: Form, values: dict[Cell, Decimal | None]) -> Iterator[Fault]:
    """An empty group of cells means no trade, but one that is half filled has lost a figure."""
    filled = {(cell.hour, cell.column): cell for cell in form.cells if cell.hour}
    for side in SIDES:
        for measure, other in (("kwh", "amount"), ("amount", "kwh")):
            for hour in form.hours:
                cell = filled.get((hour, f"{side.name}_{measure}"))
                if cell and values[cell] and (hour, f"{side.name}_{other}") not in filled:
                    yield cell.fault(tr("has a figure, but {symbol} beside it is empty", symbol=side.symbol(other).ru))


def bins_in(form: Form) -> list[tuple[str, int, str]]:
    """Each with its place."""
    return [(file, row, found) for file, row, text in form.titles for found in _BIN.findall(text)]


def _other_bins(form: Form, subject_bin: str) -> list[Fault]:
    named = bins_in(form)
    if any(found == subject_bin for _, _, found in named):
        return []
    return [
        Fault(
            file,
            row,
            None,
            tr("the statement is for BIN {found}, but this subject's is {own}", found=found, own=subject_bin),
        )
        for file, row, found in named[:1]
    ]


def _other_months(form: Form, month: Month) -> list[Fault]:
    named = [(file, row, found) for file, row, text in form.titles for found in _months_in(text)]
    if any(found == month for _, _, found in named):
        return []
    return [
        Fault(file, row, None, tr("the statement is for {found}, not {month}", found=found, month=month))
        for file, row, found in named[:1]
    ]


def _other_dates(form: Form, month: Month) -> list[Fault]:
    return [
        Fault(file, row, None, tr("this row's date is not in {month}", month=month))
        for number, (file, row) in form.months.items()
        if number != month.number
    ]


def _months_in(text: str) -> Iterator[Month]:
    """Only a period, such as «за май 2026»: a date beside a signature or an order's number is none."""
    for number, name in vocabularies()["month"].items():
        pattern = rf"\b(?:за {name.ru}|for {name.en}) ([1-9]\d{{3}})|([1-9]\d{{3}}) жылғы {name.kk}\b"
        for match in re.finditer(pattern, text, re.IGNORECASE):
            yield Month(int(match[1] or match[2]), int(number))
