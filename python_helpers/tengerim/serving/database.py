"""Builds the next `published.duckdb` aside, loading only the months in which it differs from the present one."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.sql import Connection, literal, side_by_side, unlogged_database
from tengerim.engine.plan.marts import Mart
from tengerim.engine.run.contracts import create_missing_marts
from tengerim.language.messages import tr
from tengerim.ledger.records import create_table, quoted
from tengerim.serving.audit import create_audit_tables, load_audit_rows
from tengerim.serving.database_file import DatabaseFile
from tengerim.serving.reporting import replace_views, reporting_views
from tengerim.serving.served import PRESENT, Contents, Served, by_month, is_kept, latest_of_each_key

# The oldest DuckDB that must be able to open the file.
STORAGE_VERSION = "v1.5.0"


def build(served: Served, present: DatabaseFile | None, wanted: Contents, path: Path) -> None:
    """Starts from a copy of `present`, a sound database, if that has today's marts."""
    ledger, held = served.ledger, _begin(present, wanted, path)
    if not held and len(ledger.versions) > 1:
        name, count = ledger.home.published.name, len(ledger.versions)
        ledger.session.progress.note(
            tr("Making {name} afresh from the {count} months in the ledger.", name=name, count=count)
        )
    with unlogged_database(path, f"storage_version '{STORAGE_VERSION}'") as connection:
        if not held:
            _create_tables(connection, served.marts)
        for month in ledger.stored_months:
            _load_month(connection, served, month, held, wanted)
        if held.get(PRESENT) != wanted[PRESENT]:
            for table, query in served.present_rows.items():
                connection.execute(f"delete from {quoted(table)}; insert into {quoted(table)} {query}")
        _finish_tables(connection, served.marts, wanted)
        if held.get("views") != wanted["views"]:
            replace_views(connection, reporting_views(ledger.session), ledger.session.progress)


def _begin(present: DatabaseFile | None, wanted: Contents, path: Path) -> Contents:
    """Returns what the file at `path` now holds."""
    if present and present.contents.get("layout") == wanted["layout"] and present.contents.keys() <= wanted.keys():
        shutil.copyfile(present.path, path)
        if present.is_untouched_since():
            return present.contents
        path.unlink()
    return {}


def _create_tables(connection: Connection, marts: Mapping[str, Mart]) -> None:
    def create(table: str, mart: Mart, description: str) -> None:
        create_table(connection, table, mart.columns)
        connection.execute(f"comment on table {quoted(table)} is {literal(description)}")

    create_missing_marts(connection, marts)
    connection.execute("begin")
    create_audit_tables(connection)
    for table, mart in marts.items():
        if mart.node is None:
            create(table, mart, "No longer in the project. It has the rows of the months that were published with it.")
        if mart.one_row_per:
            create(by_month(table), mart, f"Every month's rows behind {table}. For Tengerim itself.")
    connection.execute("commit")


def _load_month(connection: Connection, served: Served, month: Month, held: Contents, wanted: Contents) -> None:
    stored = {table: mart for table, mart in served.marts.items() if not mart.follows_ledger}
    changed = {table: mart for table, mart in stored.items() if not is_kept(held, wanted, month, mart)}
    scripts = []
    for table in sorted(changed, key=lambda table: served.row_count(month, table), reverse=True):
        mart = changed[table]
        target = quoted(by_month(table) if mart.one_row_per else table)
        clearing = [f"delete from {target} where month = date '{month.first_day}'"] * (f"{month}/version" in held)
        inserts = [f"insert into {target} {query}" for query in served.queries(month, table)]
        scripts.append(";".join([*clearing, *inserts]))
    side_by_side(connection, lambda own, script: own.execute(script), filter(None, scripts))
    if changed:
        load_audit_rows(connection, served.ledger, month)


def _finish_tables(connection: Connection, marts: Mapping[str, Mart], contents: Contents) -> None:
    connection.execute("begin")
    for table, mart in marts.items():
        if mart.one_row_per:
            connection.execute(f"delete from {quoted(table)}")
            connection.execute(f"insert into {quoted(table)} {latest_of_each_key(table, mart)}")
    connection.execute("delete from audit.contents")
    connection.execute("insert into audit.contents select unnest(?), unnest(?)", [[*contents], [*contents.values()]])
    connection.execute("commit")
