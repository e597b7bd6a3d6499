"""Entries are the ledger's records of what happens on any day: payments, reversals, objections and rejections.

They are numbered in one series. Their tables are in the schema `entry`.
"""

from collections.abc import Mapping
from datetime import UTC, datetime
from itertools import groupby
from pathlib import Path

from tengerim.core.sql import Connection, cast_columns, no_rows, table_names
from tengerim.home.journal import system_user
from tengerim.ledger import chain
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.records import Record, column_values, parquet_scan, write_record


def next_entry(ledger: Ledger) -> int:
    return len(ledger.entries) + 1


def now() -> datetime:
    """In UTC, as entries store it."""
    return datetime.now(UTC).replace(tzinfo=None, microsecond=0)


def write_entry(connection: Connection, ledger: Ledger, folder: Path, facts: Mapping[str, object]) -> Record:
    """Of the tables in the connection's schema `entry`."""
    number = next_entry(ledger)
    previous = {chain.entry_name(number - 1): ledger.entries[-1].sha256} if ledger.entries else {}
    own = {"entry": number, "entered_by": system_user(), **facts, "stands_on": previous, "has_head": True}
    tables = [f"entry.{name}" for name in table_names(connection, "entry")]
    return write_record(connection, folder, tables, own, ledger.marts)


def entered_rows(ledger: Ledger, table: str, columns: Mapping[str, str]) -> str:
    """A query for a table's rows in all entries. Those that were written alike are read in one scan."""
    holders = (entry for entry in ledger.entries if entry.row_count(table))
    scans = [
        f"select {cast_columns(columns, column_values({}, table, stored))}"
        f" from {parquet_scan(*(entry.checked_file(table) for entry in alike))}"
        for stored, alike in groupby(holders, key=lambda entry: entry.columns(table))
    ]
    return " union all ".join(scans) or no_rows(columns)
