"""What BI reads: `published.duckdb` and the folder `parquet`. Both follow from the ledger and are swapped in whole.

Each says what it was made from, so the next one starts as a copy and only the months that changed are loaded.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import duckdb

from tengerim.console import note
from tengerim.durable import flush, move_into_place
from tengerim.engine.contracts import create_missing_marts, mart_contracts
from tengerim.home import Home, HomeBusyError
from tengerim.ledger.audit import AUDIT_TABLES, create_audit_tables, load_audit_rows
from tengerim.ledger.catalog import Ledger, closing_marts, mart_columns
from tengerim.ledger.records import write_parquet
from tengerim.months import Month
from tengerim.sql import Connection, connect, literal

# The oldest DuckDB that must be able to open the file.
STORAGE_VERSION = "v1.5.0"
_CONTENTS_FILE = "contents.json"

Contents = Mapping[str, str]
"""For each part of each month, such as `2026-09/closing`, a hash of the records and contracts that it comes from."""


@dataclass(frozen=True)
class Replacement:
    """New files for BI, finished and waiting in the scratch folder. None where the present one will do."""

    home: Home
    scratch: Path
    database: Path | None
    parquet: Path | None

    def swap_in(self) -> None:
        if self.database:
            _swap_database(self.home, self.database, self.scratch / "replaced.duckdb")
        if self.parquet:
            _swap_parquet(self.home, self.parquet, self.scratch / "replaced")


@contextmanager
def writing(home: Home) -> Iterator[Path]:
    """`Home.writing`, after finishing whatever a killed command left undone."""
    with home.writing() as scratch:
        prepare(Ledger.read(home), scratch / "repair").swap_in()
        yield scratch


def published_database(home: Home) -> Path:
    """The file to read published data from, brought up to the ledger unless a writer is at work. May not exist."""
    wanted = _contents(Ledger.read(home))
    if wanted and not _database_contents(home.published) == _parquet_contents(home.parquet) == wanted:
        try:
            with writing(home):
                pass
        except HomeBusyError:
            pass
        except (OSError, duckdb.IOException) as error:
            note(f"The published data is behind the ledger and could not be brought up to date: {error}")
    return newest_database(home)


@contextmanager
def head_start(home: Home, folder: Path) -> Iterator[None]:
    """Copy the present database for `prepare` meanwhile. It is the one cost that grows with the months stored."""

    def copy() -> None:
        if (present := newest_database(home)).exists():
            flush(shutil.copyfile(present, folder / home.published.name))

    folder.mkdir()
    with ThreadPoolExecutor(1) as background:
        copied = background.submit(copy)
        yield
    copied.result()


def prepare(ledger: Ledger, folder: Path) -> Replacement:
    """Build what BI should see of this ledger. All that needs disk space happens here, before anything is replaced."""
    home, wanted = ledger.home, _contents(ledger)
    if not wanted:
        return Replacement(home, folder, None, None)
    folder.mkdir(exist_ok=True)
    database, parquet = newest_database(home), None
    if (held := _database_contents(database)) != wanted:
        database = _build_database(ledger, database, held, folder / home.published.name)
    if not parquet_is_current(ledger):
        parquet = _build_parquet(ledger, database, folder / home.parquet.name)
    flush(folder)
    return Replacement(home, folder, None if database == home.published else database, parquet)


def parquet_is_current(ledger: Ledger) -> bool:
    return _parquet_contents(ledger.home.parquet) == _contents(ledger)


def parquet_file(folder: Path, mart: str, month: Month) -> Path:
    return folder / mart.removeprefix("marts.") / f"{month}.parquet"


def _contents(ledger: Ledger) -> dict[str, str]:
    layout = json.dumps([list(mart_contracts()), AUDIT_TABLES], sort_keys=True)
    contents = {"layout": hashlib.sha256(layout.encode()).hexdigest()} if ledger.versions else {}
    for month, versions in ledger.versions.items():
        contents[f"{month}/version"] = versions[-1].sha256
        contents[f"{month}/closing"] = ledger.closings[month].sha256 if month in ledger.closings else ""
    return contents


def _is_kept(held: Contents, wanted: Contents, month: Month, table: str) -> bool:
    part = f"{month}/{'closing' if table in closing_marts() else 'version'}"
    return held.get("layout") == wanted["layout"] and held.get(part) == wanted[part]


def _database_contents(database: Path) -> Contents:
    """Empty for a file that is missing, damaged, or held by a program that may write to it."""
    if not database.exists():
        return {}
    try:
        with connect() as connection:
            connection.execute(f"attach {literal(database)} as published (read_only)")
            return dict(connection.execute("select part, sha256 from published.audit.contents").fetchall())
    except duckdb.Error:
        return {}


def _parquet_contents(folder: Path) -> Contents:
    try:
        return dict(json.loads((folder / _CONTENTS_FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _build_database(ledger: Ledger, present: Path, held: Contents, path: Path) -> Path:
    wanted = _contents(ledger)
    if held.get("layout") == wanted["layout"] and held.keys() <= wanted.keys():
        if not path.exists():
            shutil.copyfile(present, path)
    else:
        held = {}
        path.unlink(missing_ok=True)
        if len(ledger.versions) > 1:
            note(f"Making {ledger.home.published.name} afresh from the {len(ledger.versions)} months in the ledger.")
    with connect() as connection:
        connection.execute(f"set temp_directory = {literal(path.parent / 'spill')}")
        connection.execute(f"attach {literal(path)} as published (storage_version '{STORAGE_VERSION}'); use published")
        if not held:
            create_missing_marts(connection)
            create_audit_tables(connection)
        connection.execute("begin")
        for month in ledger.versions:
            _load_month(connection, ledger, month, held, wanted)
        connection.execute("delete from audit.contents")
        connection.execute("insert into audit.contents select unnest(?), unnest(?)", [[*wanted], [*wanted.values()]])
        connection.execute("commit; checkpoint")
    return path


def _load_month(connection: Connection, ledger: Ledger, month: Month, held: Contents, wanted: Contents) -> None:
    marts = mart_columns()
    changed = [table for table in marts if not _is_kept(held, wanted, month, table)]
    for table in changed:
        connection.execute(f"delete from {table} where month = ?", [month.first_day])
        for record in ledger.holders(month, table):
            if record.row_count(table):
                connection.execute(f"insert into {table} {record.select(table, marts[table])}")
    if changed:
        load_audit_rows(connection, ledger, month)


def _build_parquet(ledger: Ledger, database: Path, folder: Path) -> Path:
    present, wanted = ledger.home.parquet, _contents(ledger)
    held = _parquet_contents(present)
    with connect() as connection:
        connection.execute(f"set temp_directory = {literal(folder.parent / 'spill')}")
        connection.execute(f"attach {literal(database)} as published (read_only); use published")
        for table, month in product(mart_columns(), ledger.versions):
            old, new = parquet_file(present, table, month), parquet_file(folder, table, month)
            if _is_kept(held, wanted, month, table) and old.is_file():
                _link_or_copy(old, new)
            else:
                write_parquet(connection, f"from {table} where month = date '{month.first_day}'", new)
        for name in AUDIT_TABLES:
            write_parquet(connection, f"from audit.{name}", folder / "audit" / f"{name}.parquet")
    (folder / _CONTENTS_FILE).write_text(json.dumps(wanted, indent=1), encoding="utf-8")
    return folder


def _link_or_copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)


def _waiting(home: Home) -> Path:
    return home.root / "published.next.duckdb"


def newest_database(home: Home) -> Path:
    return _waiting(home) if _waiting(home).exists() else home.published


def _swap_database(home: Home, built: Path, aside: Path) -> None:
    """Windows never replaces an open file, and lets it be moved aside only if its reader allows that.

    Failing both, the new file waits, and Tengerim's own commands read it.
    """
    if built != _waiting(home):
        move_into_place(built, _waiting(home))
    try:
        # Left by a program that opened the file for writing. It must not be replayed into the new one.
        home.published.with_name(f"{home.published.name}.wal").unlink(missing_ok=True)
        try:
            move_into_place(_waiting(home), home.published)
        except PermissionError:
            home.published.replace(aside)
            try:
                move_into_place(_waiting(home), home.published)
            except OSError:
                # It was the waiting file that a reader held.
                aside.replace(home.published)
                raise
    except PermissionError:
        _note_held(home.published)


def _swap_parquet(home: Home, built: Path, aside: Path) -> None:
    try:
        if home.parquet.exists():
            home.parquet.replace(aside)
    except PermissionError:
        _note_held(home.parquet)
    else:
        move_into_place(built, home.parquet)


def _note_held(path: Path) -> None:
    note(
        f"Another program holds {path} open, so it still shows the earlier state."
        " Once that is closed, any tengerim command, such as `tengerim status`, brings it up to date."
    )
