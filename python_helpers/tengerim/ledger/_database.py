"""Builds the next `published.duckdb` aside, loading only the months in which it differs from the present one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from tengerim._wording import tr
from tengerim.console import note
from tengerim.durable import _flushed_meanwhile
from tengerim.engine import _blank
from tengerim.engine.contracts import create_missing_marts
from tengerim.home import Home
from tengerim.ledger import _changed_pieces, _recycling, _swapping
from tengerim.ledger._marts import Mart, declared_marts
from tengerim.ledger._served import Contents, Served, by_month, is_kept, latest_of_each_key
from tengerim.ledger.audit import create_audit_tables, load_audit_rows
from tengerim.ledger.records import create_table, quoted
from tengerim.months import Month
from tengerim.sql import Connection, _scratch, _side_by_side, literal


def begin(home: Home, present: Path, path: Path) -> None:
    """Copy the present database to this path or, if there is none, make one there with empty marts."""
    if present.exists():
        _swapping.copy_database(home, present, path)
    else:
        _blank.create(path)


@contextmanager
def spilling_in(folder: Path) -> Iterator[Connection]:
    with _scratch() as connection:
        yield connection.execute(f"set temp_directory = {literal(folder / 'spill')}")


def build(connection: Connection, served: Served, present: Path, held: Contents, wanted: Contents, path: Path) -> Path:
    """Goes on from what `begin` left at this path, if anything."""
    ledger = served.ledger
    if held.get("layout") == wanted["layout"] and held.keys() <= wanted.keys():
        if not _swapping.is_copy(path):
            _swapping.copy_database(ledger.home, present, path)
    else:
        held = {}
        if _swapping.is_copy(path):
            _swapping.discard_copy(path)
        if len(ledger.versions) > 1:
            name, count = ledger.home.published.name, len(ledger.versions)
            note(tr("Making {name} afresh from the {count} months in the ledger.", name=name, count=count))
    original = present.stat() if held and _recycling.is_possible(present) else None
    if original:
        _changed_pieces.watch(connection)
    connection.execute(f"attach {literal(path)} as published ({_blank.OPTIONS}); use published")
    with _flushed_meanwhile(path):
        if not held:
            _create_tables(connection, served.marts)
        for month in ledger.stored_months:
            _load_month(connection, served, month, held, wanted)
        _finish_tables(connection, served.marts, wanted)
    connection.execute("checkpoint; use memory; detach published")
    if original and _swapping.is_copy_of(present, path):
        _changed_pieces.note_down(ledger.home, connection, original, path)
    return path


def _create_tables(connection: Connection, marts: Mapping[str, Mart]) -> None:
    def create(table: str, mart: Mart, description: str) -> None:
        create_table(connection, table, mart.columns)
        connection.execute(f"comment on table {quoted(table)} is {literal(description)}")

    create_missing_marts(connection)
    connection.execute("begin")
    create_audit_tables(connection)
    for table, mart in marts.items():
        if table not in declared_marts():
            create(table, mart, "No longer in the project. It has the rows of the months that were published with it.")
        if mart.one_row_per:
            create(by_month(table), mart, f"Every month's rows behind {table}. For Tengerim itself.")
    connection.execute("commit")


def _load_month(connection: Connection, served: Served, month: Month, held: Contents, wanted: Contents) -> None:
    changed = {table: mart for table, mart in served.marts.items() if not is_kept(held, wanted, month, mart)}
    scripts = []
    for table in sorted(changed, key=lambda table: served.row_count(month, table), reverse=True):
        mart = changed[table]
        target = quoted(by_month(table) if mart.one_row_per else table)
        clearing = [f"delete from {target} where month = date '{month.first_day}'"] * (f"{month}/version" in held)
        inserts = [f"insert into {target} {query}" for query in served.queries(month, table)]
        scripts.append(";".join([*clearing, *inserts]))
    _side_by_side(connection, lambda own, script: own.execute(script), filter(None, scripts))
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
