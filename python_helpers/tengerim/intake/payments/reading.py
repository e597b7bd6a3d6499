"""Reads a file of payments in either form. A table goes through the reader of all inputs."""

from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.months import Month, today
from tengerim.core.sql import Row, connect, rows
from tengerim.intake import limits, read_table
from tengerim.intake.declarations import declared_sources_of_inputs, parse_tables
from tengerim.intake.payments.bank_statement import is_bank_statement, read_bank_statement
from tengerim.intake.payments.given import Given, Party
from tengerim.language.messages import tr
from tengerim.project import read_yaml

_LARGEST_FILE = 100 * limits.MEGABYTE


@dataclass(frozen=True)
class PaymentsFile:
    """`notes` are the reader's, as rows of `raw.notes`."""

    payments: list[Given]
    is_bank_statement: bool
    notes: list[Row] = field(default_factory=list)


def read_payments(path: Path) -> PaymentsFile:
    if not path.is_file():
        raise InputRefusedError([Fault(str(path), None, None, tr("no such file"))])
    if path.stat().st_size > _LARGEST_FILE:
        cause = tr("is larger than {size}", size=limits.size(_LARGEST_FILE))
        raise InputRefusedError([Fault(path.name, None, None, cause)])
    if is_bank_statement(path):
        return PaymentsFile(read_bank_statement(path), is_bank_statement=True)
    own = ("registry", read_yaml(Path(__file__).with_name("table.yml")))
    table = parse_tables([*declared_sources_of_inputs(), own])[-1]
    with connect() as connection:
        intake = read_table(connection, path, table, Month.of(today()))
        if intake.faults:
            raise InputRefusedError(intake.faults)
        found = rows(connection, "from raw.payments order by source_file, source_row")
        notes = rows(connection, "from raw.notes order by source_row, message")
    if len(sheets := sorted({row["source_file"] for row in found})) > 1:
        cause = tr("has payments on several sheets; give one sheet at a time")
        raise InputRefusedError([Fault(sheets[1], None, None, cause)])
    return PaymentsFile(list(map(_given, found)), is_bank_statement=False, notes=notes)


def _given(row: Row) -> Given:
    return Given(
        row["source_row"],
        Party(row["debtor_id"], row["debtor_bin"]),
        Party(row["creditor_id"], row["creditor_bin"]),
        *(row[name] for name in ("paid_on", "amount", "month", "is_penalty")),
        *(row[name] for name in ("reference", "purpose", "status", "currency")),
    )
