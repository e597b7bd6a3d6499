"""Recomputes a version from what it stores, and compares."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb

from tengerim.console import note, step
from tengerim.domains import DOMAINS, REGISTRY
from tengerim.engine.building import build
from tengerim.engine.failures import raise_failures
from tengerim.engine.plans import plan_for
from tengerim.home import DATABASE_NAME, Home
from tengerim.ledger import serving
from tengerim.ledger.catalog import Ledger, dependencies_of, mart_columns
from tengerim.ledger.closing import form_registry
from tengerim.ledger.comparison import NO_TABLES, Live, differing_rows
from tengerim.ledger.records import Record, parquet_scan
from tengerim.ledger.restoring import restore, restore_history, restore_inputs
from tengerim.months import Month
from tengerim.project import PROJECT_DIR, read_seed
from tengerim.sql import Connection, connect, literal, rows

_ROWS_SHOWN = 6
_EVERY_DOMAIN = ["common", *(domain.name for domain in DOMAINS)]


@dataclass(frozen=True)
class Verdict:
    version: Record
    closing: Record | None
    problems: list[str]


def verify(home: Home, month: Month, number: int | None = None) -> Verdict:
    """If the month was closed on this version, its registry is formed again too."""
    ledger = Ledger.read(home)
    version = ledger.version(month, number)
    closing = ledger.closings[month] if ledger.closed_version(month) == version else None
    damage = [*version.damage(), *(closing.damage() if closing else []), *_lost_history(ledger, version)]
    if damage:
        return Verdict(version, closing, damage)
    with serving.writing(home) as scratch:
        with step("Settling again from the stored inputs"):
            problems = _settle_again(home, scratch / "version" / DATABASE_NAME, version)
        if closing:
            with step("Forming the registry again"):
                problems += _close_again(home, scratch / "closing" / DATABASE_NAME, version, closing)
        problems += _served_differences(Ledger.read(home), month, scratch)
    return Verdict(version, closing, problems)


def _lost_history(ledger: Ledger, version: Record) -> Iterator[str]:
    for taken in dependencies_of(version):
        if taken.version and taken.manifest_sha256 not in [
            each.sha256 for each in ledger.versions.get(taken.month, [])
        ]:
            yield f"Version {taken.version} of {taken.month}, which it took figures from, is gone or was rewritten."


def _settle_again(home: Home, database: Path, version: Record) -> list[str]:
    database.parent.mkdir()
    with connect(database) as connection:
        restore_inputs(connection, version, _EVERY_DOMAIN)
        restore_history(connection, version, _EVERY_DOMAIN)
        restored = _restore_rules(connection, version)
        plan = plan_for(home, version.manifest["domains"])
        nodes = [node for node in plan if node.kind != "test" and node.name not in restored]
        raise_failures(connection, build(connection, nodes))
        return list(_recomputed_differences(connection, version))


def _close_again(home: Home, database: Path, version: Record, closing: Record) -> list[str]:
    database.parent.mkdir()
    with connect(database) as connection:
        restore_history(connection, closing, [REGISTRY.name])
        form_registry(home, connection, version, _restore_rules(connection, closing))
        return list(_recomputed_differences(connection, closing))


def _restore_rules(connection: Connection, record: Record) -> list[str]:
    """Put back the stored seeds, and name them, so that today's do not replace them."""
    restored = []
    for path in sorted(PROJECT_DIR.glob("seeds/*/*.csv")):
        table = f"rules.{path.stem}"
        if table not in record.tables:
            continue
        if _has_all_that_models_ask(connection, record, table, read_seed(path.parent.name, path.stem)):
            restore(connection, record, table)
            restored.append(path.stem)
        else:
            note(f"This release needs entries that the stored {path.stem} lacks, so its own are used.")
    return restored


def _has_all_that_models_ask(connection: Connection, record: Record, table: str, seed: list[dict[str, str]]) -> bool:
    """Models ask for a seed's columns, and for its parameters or rules by name."""
    if not seed or not seed[0].keys() <= record.columns(table).keys():
        return not seed
    stored = rows(connection, record.select(table))
    names = seed[0].keys() & {"parameter", "pricing_rule"}
    return all({row[name] for row in seed} <= {row[name] for row in stored} for name in names)


def _recomputed_differences(connection: Connection, record: Record) -> Iterator[str]:
    """Marts and columns that were added since it was stored have nothing to be compared with."""
    for table, declared in mart_columns().items():
        if table in record.tables:
            columns = {name: kind for name, kind in declared.items() if name in record.columns(table)}
            stored, again = record.select(table, columns), Live(connection).select(table, columns)
            if found := _differences(connection, stored, again, "recomputed"):
                yield f"{table} is not reproduced: {found}"


def _served_differences(ledger: Ledger, month: Month, scratch: Path) -> Iterator[str]:
    """Whether BI sees what the ledger holds. Files that a reader keeps behind the ledger are not judged."""
    database = serving.newest_database(ledger.home)
    with connect() as connection:
        connection.execute(f"set temp_directory = {literal(scratch / 'spill')}")
        connection.execute(f"attach {literal(database)} as published (read_only)")
        for table, columns in mart_columns().items():
            records = ledger.holders(month, table) or [NO_TABLES]
            stored = " union all ".join(record.select(table, columns) for record in records)
            served = {database: f"from published.{table} where month = date '{month.first_day}'"}
            if serving.parquet_is_current(ledger):
                served[ledger.home.parquet] = (
                    f"from {parquet_scan(serving.parquet_file(ledger.home.parquet, table, month))}"
                )
            for path, query in served.items():
                try:
                    found = _differences(connection, stored, query, "served")
                except duckdb.Error as error:
                    found = str(error)
                if found:
                    yield f"{path} has been changed; delete it, and the next command makes it again. {table}: {found}"


def _differences(connection: Connection, stored: str, other: str, name: str) -> str | None:
    found = rows(
        connection,
        f"select *, count(*) over () as total from ({differing_rows(stored, other)}) order by all limit {_ROWS_SHOWN}",
    )
    if not found:
        return None
    lines = [f"{found[0]['total']} rows differ"]
    for row in found:
        del row["total"]
        side = name if row.pop("surplus_in_new") > 0 else "stored"
        lines.append(f"  {side}: " + ", ".join(f"{column}={value}" for column, value in row.items()))
    return "\n".join(lines)
