"""Reads a folder of input files into the schema `raw`, going only by the tables' declarations.

A file that is already in the declared form takes the fast path (`plain`). Any other is read as text (`formats`) and
interpreted (`general`, `cells`). Both end in typed rows, on which `periods`, `names` and `checks` then work.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.domains import domains_to_settle
from tengerim.errors import Fault
from tengerim.intake.checks import check_table
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.findings import Findings
from tengerim.intake.folder import find_files
from tengerim.intake.hour_counting import check_hour_counting
from tengerim.intake.landing import create_tables, land_files, record_files
from tengerim.intake.names import resolve_references, resolve_words
from tengerim.intake.periods import keep_month
from tengerim.months import Month
from tengerim.sql import Connection


@dataclass
class Intake:
    """What reading a folder found. `is_complete` is false where a table could not be read at all."""

    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_complete: bool = True


def read_inputs(connection: Connection, folder: Path, month: Month, tables: Sequence[Table] | None = None) -> Intake:
    """Create every declared table in `raw`, typed, with `source_file` and `source_row`, and `raw.files`."""
    tables = declared_tables() if tables is None else tables
    create_tables(connection, tables)
    if not folder.is_dir():
        cause = "is a file; give the folder that holds the input tables" if folder.exists() else "no such folder"
        return Intake([Fault(str(folder), None, None, cause)], is_complete=False)

    findings = Findings(connection)
    files, findings.notes = find_files(folder, tables)
    given = [table for table in tables if any(table in file.tables for file in files)]
    landed = land_files(findings, files)
    check_hour_counting(findings, landed)
    emptied = keep_month(findings, given, month)
    _require_tables(findings, tables, given, emptied)
    for table in given:
        resolve_words(findings, table)
    for table in tables:
        if table.key and table.name not in findings.unread_tables:
            resolve_references(findings, table, given)
    counts = record_files(connection, tables, landed)
    for table in given:
        if not _is_given_twice(findings, table, counts):
            check_table(findings, table)
    return Intake(findings.faults(), findings.notes, is_complete=not findings.unread_tables)


def _require_tables(
    findings: Findings, tables: Sequence[Table], given: Sequence[Table], emptied: dict[Table, Fault]
) -> None:
    """A table that is not optional is needed only where its domain is settled."""
    any_rows = " union all ".join(f"(select '{table.name}' from {table.sql} limit 1)" for table in tables)
    domains = domains_to_settle([name for (name,) in findings.connection.execute(any_rows).fetchall()])
    for table in tables:
        if table.optional or table.domain not in domains:
            continue
        if table in emptied:
            findings.refuse(emptied[table], [table])
        elif table not in given:
            instead = f", or {table.also_in.name}" if table.also_in else ""
            cause = f"the table is missing: add {table.name}.csv, .xlsx or .parquet, or a folder of them{instead}"
            findings.refuse(Fault(table.name, None, None, cause), [table])


def _is_given_twice(findings: Findings, table: Table, counts: Counter[tuple[str, str]]) -> bool:
    entries = [entry for (name, entry), count in counts.items() if name == table.name and count]
    for entry in entries[1:]:
        cause = f"holds {table.name}, and so does {entries[0]}; remove one, or put the parts in a folder {table.name}"
        findings.refuse(Fault(entry, None, None, cause), [table])
    return len(entries) > 1
