"""Recomputes a version from what it stores, and compares."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from tengerim._wording import tr
from tengerim.console import step
from tengerim.domains import BALANCING, REGISTRY
from tengerim.engine.plans import plan_for
from tengerim.home import DATABASE_NAME, Home
from tengerim.ledger import serving
from tengerim.ledger._corrected import Correction
from tengerim.ledger._recomputing import Findings, compare, differences, note_outgrown, settle_again
from tengerim.ledger._served import Served, by_month, latest_of_each_key
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.closing import form_registry
from tengerim.ledger.comparison import NO_TABLES
from tengerim.ledger.records import Record, parquet_scan, quoted
from tengerim.ledger.restoring import restore_history, restore_rules
from tengerim.months import Month
from tengerim.sql import _scratch, connect, literal


@dataclass(frozen=True)
class Verdict:
    """`corrected` has the differences that are no problem: a correction of this release, and a mart that it moves."""

    version: Record
    closing: Record | None
    problems: list[str]
    corrected: list[tuple[Correction, str]] = field(default_factory=list)


def verify(home: Home, month: Month, number: int | None = None) -> Verdict:
    """If the month was closed on this version, its registry is formed again too."""
    ledger = Ledger.read(home)
    version = ledger.version(month, number)
    closing = ledger.closings[month] if ledger.closed_version(month) == version else None
    if damage := [*version.damage(), *(closing.damage() if closing else [])]:
        return Verdict(version, closing, damage)
    with serving.writing(home) as scratch:
        with step(tr("Settling again from the stored inputs")):
            found = [settle_again(home, scratch / "version", version)]
        if closing:
            with step(tr("Forming the registry again")):
                found.append(_close_again(home, scratch / "closing", version, closing))
        problems = [problem for each in found for problem in each.problems]
        problems += _served_differences(Served(Ledger.read(home), scratch / "marts"), month)
    return Verdict(version, closing, problems, [entry for each in found for entry in each.corrected])


def _close_again(home: Home, folder: Path, version: Record, closing: Record) -> Findings:
    folder.mkdir()
    with _scratch(folder / DATABASE_NAME) as connection:
        restore_history(connection, closing, [REGISTRY.name])
        plan = plan_for(home, [BALANCING.name, REGISTRY.name])
        seeds = [node for node in plan if node.kind == "seed" and f"{node.schema}.{node.table}" in closing.tables]
        note_outgrown(restore_rules(connection, closing, seeds))
        form_registry(home, connection, version, [seed.name for seed in seeds])
        return compare(connection, closing)


def _served_differences(served: Served, month: Month) -> Iterator[str]:
    """Whether BI sees what the ledger holds. Files that a reader keeps behind the ledger are not judged."""
    ledger = served.ledger
    database, parquet = serving.newest_database(ledger.home), ledger.home.parquet
    has_parquet = serving.parquet_is_current(ledger) and month in ledger.versions
    of_month = f"where month = date '{month.first_day}'"
    with connect() as connection:
        connection.execute(f"set temp_directory = {literal(served.scratch.with_name('spill'))}")
        connection.execute(f"attach {literal(database)} as published (read_only); use published")
        for table, mart in served.marts.items():
            wanted = " union all ".join(f"({query})" for query in served.queries(month, table)) or NO_TABLES.select(
                table, mart.columns
            )
            pairs = []
            if mart.one_row_per:
                pairs.append((database, wanted, f"from {quoted(by_month(table))} {of_month}"))
                wanted = f"from ({latest_of_each_key(table, mart)}) {of_month}"
            pairs.append((database, wanted, f"from {quoted(table)} {of_month}"))
            if has_parquet:
                pairs.append((parquet, wanted, f"from {parquet_scan(serving.parquet_file(parquet, table, month))}"))
            for path, *queries in pairs:
                try:
                    found = differences(connection, queries[0], queries[1], tr("stored"), tr("served"))
                except duckdb.Error as error:
                    found = str(error)
                if found:
                    changed = tr("{path} has been changed; delete it, and the next command makes it again.", path=path)
                    yield f"{changed} {table}: {found}"
