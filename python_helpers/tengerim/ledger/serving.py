"""What BI reads: `published.duckdb` and the folder `parquet`. Both follow from the ledger and are swapped in whole.

Each says what it was made from, so the next one starts as a copy and only the months that changed are loaded.
"""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from tengerim._background import meanwhile
from tengerim._wording import tr
from tengerim.console import note
from tengerim.durable import flush
from tengerim.engine._blank import STORAGE_VERSION as STORAGE_VERSION
from tengerim.engine.contracts import mart_contracts
from tengerim.home import Home, HomeBusyError
from tengerim.ledger import _chain, _database, _swapping
from tengerim.ledger._served import Contents as Contents
from tengerim.ledger._served import Served, by_month, is_kept, served_marts
from tengerim.ledger.audit import AUDIT_TABLES
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.records import parquet_scan, quoted, write_parquet
from tengerim.months import Month
from tengerim.sql import Connection, connect, literal

_CONTENTS_FILE = "contents.json"


@dataclass(frozen=True)
class Replacement:
    """New files for BI, finished and waiting in the scratch folder. None where the present one will do."""

    home: Home
    scratch: Path
    database: Path | None
    parquet: Path | None
    own_tables: Collection[str] = ()

    def swap_in(self, *, is_urgent: bool = True) -> None:
        if self.database:
            aside = self.scratch / "replaced.duckdb"
            _swapping.swap_database(self.home, self.database, aside, self.own_tables, is_urgent=is_urgent)
        if self.parquet:
            _swapping.swap_parquet(self.home, self.parquet, self.scratch / "replaced")


def require_whole(home: Home) -> Ledger:
    """The ledger, unless a record is missing or damaged. Only the files for BI can tell that the last one is."""
    return _checked(home)[0]


@contextmanager
def writing(home: Home, *, dry_run: bool = False) -> Iterator[Path]:
    """`Home.writing` on a whole ledger, after finishing whatever a killed command left undone."""
    with home.writing() as scratch:
        ledger, is_served = _checked(home)
        if not (is_served or dry_run):
            if _database_contents(home.published) == _contents(ledger):
                _swapping.waiting(home).unlink(missing_ok=True)
            prepare(ledger, scratch / "repair").swap_in(is_urgent=False)
        yield scratch


def published_database(home: Home) -> Path:
    """The file to read published data from, brought up to the ledger unless a writer is at work. May not exist."""
    if not _checked(home)[1]:
        try:
            with writing(home):
                pass
        except HomeBusyError:
            pass
        except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
            note(
                tr("The published data is behind the ledger and could not be brought up to date: {error}", error=error)
            )
    return newest_database(home)


def newest_database(home: Home) -> Path:
    return _swapping.waiting(home) if _swapping.waiting(home).exists() else home.published


@contextmanager
def head_start(home: Home, folder: Path) -> Iterator[None]:
    """Begin the database for `prepare` meanwhile, which needs nothing of the new record."""
    folder.mkdir()
    with meanwhile(lambda: _database.begin(home, newest_database(home), folder / home.published.name)):
        yield


def prepare(ledger: Ledger, folder: Path) -> Replacement:
    """Build what BI should see of this ledger. All that needs disk space happens here, before anything is replaced."""
    home, wanted = ledger.home, _contents(ledger)
    if not wanted:
        return Replacement(home, folder, None, None)
    folder.mkdir(exist_ok=True)
    served = Served(ledger, folder.with_name(f"{folder.name} marts"))
    database, parquet = newest_database(home), None if parquet_is_current(ledger) else folder / home.parquet.name
    with (
        meanwhile(lambda: _copy_parquet(served, parquet) if parquet else []) as copying,
        _database.spilling_in(folder) as connection,
    ):
        if (held := _database_contents(database)) != wanted:
            database = _database.build(connection, served, database, held, wanted, folder / home.published.name)
        if parquet:
            connection.execute(f"attach {literal(database)} as published (read_only); use published")
            _finish_parquet(connection, served, parquet, copying.result())
    flush(folder)
    own_tables = {
        *served.marts,
        *map(by_month, served.marts),
        *(f"audit.{name}" for name in (*AUDIT_TABLES, "contents")),
    }
    return Replacement(home, folder, None if database == home.published else database, parquet, own_tables)


def parquet_is_current(ledger: Ledger) -> bool:
    return _parquet_contents(ledger.home.parquet) == _contents(ledger)


def parquet_file(folder: Path, mart: str, month: Month) -> Path:
    return folder / mart.removeprefix("marts.") / f"{month}.parquet"


def _checked(home: Home) -> tuple[Ledger, bool]:
    """The whole ledger, and whether BI sees it as it is."""
    # These are read first: they follow the ledger, so a record that is added meanwhile cannot seem to be missing.
    witnesses = {path: _database_contents(path) for path in (home.published, _swapping.waiting(home))}
    witnesses[home.parquet] = _parquet_contents(home.parquet)
    links = [(path, *known) for path, contents in witnesses.items() for known in _records_known(path, contents).items()]
    ledger = Ledger.read(home)
    records = ledger.records
    if lost := _chain.broken_links(home, records, links):
        advice = tr(
            "If you mean to go back to this earlier ledger, move these out of the home: {paths}.",
            paths=", ".join(path.name for path, contents in witnesses.items() if contents),
        )
        raise _chain.broken_ledger(lost, advice)
    if damage := [problem for record in records.values() for problem in record.evident_damage()]:
        raise _chain.broken_ledger(damage)
    wanted = _contents(ledger)
    is_current = witnesses[home.published] == witnesses[home.parquet] == wanted
    return ledger, not wanted or (is_current and not _swapping.waiting(home).exists())


def _records_known(path: Path, contents: Contents) -> dict[str, str]:
    """The hash of each record that a file or folder for BI was made from. Format 1 has the versions in `audit`."""
    known = {name: sha256 for name, sha256 in contents.items() if sha256 and re.search(r"/(?!version$)", name)}
    if contents and not any(name.endswith("/v0001") for name in known):
        versions = "select printf('%s/v%04d', strftime(month, '%Y-%m'), version), manifest_sha256 from "
        if path.is_dir():
            with suppress(duckdb.Error), connect() as connection:
                known |= connection.execute(versions + parquet_scan(path / "audit" / "versions.parquet")).fetchall()
        else:
            known |= _read(path, versions + "published.audit.versions")
    return known


def _contents(ledger: Ledger) -> dict[str, str]:
    contents = {name: record.sha256 for name, record in ledger.records.items()}
    if contents:
        columns = {table: mart.columns for table, mart in served_marts(ledger).items()}
        layout = json.dumps([list(mart_contracts()), columns, AUDIT_TABLES], sort_keys=True, default=str)
        contents["layout"] = hashlib.sha256(layout.encode()).hexdigest()
    for month in ledger.stored_months:
        contents[f"{month}/version"] = latest.sha256 if (latest := ledger.latest(month)) else ""
        contents.setdefault(_chain.closing_name(month), "")
    return contents


def _database_contents(database: Path) -> Contents:
    return _read(database, "select part, sha256 from published.audit.contents")


def _read(database: Path, pairs: str) -> dict[str, str]:
    """Empty for a file that is missing, damaged, or held by a program that may write to it."""
    if not database.exists():
        return {}
    try:
        with connect() as connection:
            connection.execute(f"attach {literal(database)} as published (read_only)")
            return dict(connection.execute(pairs).fetchall())
    except duckdb.Error:
        return {}


def _parquet_contents(folder: Path) -> Contents:
    try:
        return dict(json.loads((folder / _CONTENTS_FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _copy_parquet(served: Served, folder: Path) -> list[tuple[str, Month]]:
    """Takes over the files that exist already. Returns each mart and month that has none."""
    ledger, wanted = served.ledger, _contents(served.ledger)
    held = _parquet_contents(ledger.home.parquet)
    lacking = []
    for table, mart in served.marts.items():
        parquet_file(folder, table, ledger.stored_months[0]).parent.mkdir(parents=True)
        for month in () if mart.one_row_per else ledger.versions:
            old, new = parquet_file(ledger.home.parquet, table, month), parquet_file(folder, table, month)
            if is_kept(held, wanted, month, mart) and old.is_file():
                _link_or_copy(old, new)
            elif stored := served.stored_file(month, table):
                # Never a link: a program that writes to these files must not reach the ledger.
                shutil.copyfile(stored, new)
            else:
                lacking.append((table, month))
    flush(folder)
    return lacking


def _finish_parquet(connection: Connection, served: Served, folder: Path, lacking: list[tuple[str, Month]]) -> None:
    """From the published database, which the connection uses."""
    for table, month in lacking:
        _write_month(connection, table, month, folder)
    for table, mart in served.marts.items():
        if mart.one_row_per:
            _write_latest_of_each_key(connection, table, served.ledger.versions, folder)
    for name in AUDIT_TABLES:
        write_parquet(connection, f"from audit.{name}", folder / "audit" / f"{name}.parquet")
    (folder / _CONTENTS_FILE).write_text(json.dumps(_contents(served.ledger), indent=1), encoding="utf-8")


def _write_latest_of_each_key(connection: Connection, table: str, months: Collection[Month], folder: Path) -> None:
    """A later month can take over any key, so no file is kept. Most months are left with no rows, and share a form."""
    filled = {Month.of(day) for (day,) in connection.execute(f"select distinct month from {quoted(table)}").fetchall()}
    emptied = [month for month in months if month not in filled]
    for month in [*filled.intersection(months), *emptied[:1]]:
        _write_month(connection, table, month, folder)
    for month in emptied[1:]:
        shutil.copyfile(parquet_file(folder, table, emptied[0]), parquet_file(folder, table, month))


def _write_month(connection: Connection, table: str, month: Month, folder: Path) -> None:
    rows = f"from {quoted(table)} where month = date '{month.first_day}'"
    write_parquet(connection, rows, parquet_file(folder, table, month))


def _link_or_copy(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
