"""What BI reads: `published.duckdb` and the folder `parquet`. Both follow from the ledger and are swapped in whole.

Each says what it was made from, so the next one starts as a copy and only the months that changed are loaded. Every
byte is checked before a figure is read from it or a copy is made.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass
from pathlib import Path

import duckdb

from tengerim.core.errors import TengerimError
from tengerim.core.files import flush
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.home.folders import HomeBusyError
from tengerim.language.messages import tr
from tengerim.ledger import chain, head
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.present import present_digest
from tengerim.ledger.records import parquet_scan
from tengerim.serving import database, parquet
from tengerim.serving.audit import AUDIT_TABLES
from tengerim.serving.database_file import (
    DatabaseFile,
    DatabaseSwap,
    database_contents,
    examine_databases,
    read_pairs,
    waiting,
    write_checksums,
)
from tengerim.serving.parquet import ParquetFolder, examine_parquet, parquet_contents
from tengerim.serving.reporting import reporting_views
from tengerim.serving.served import CHECKSUMMED, PRESENT, Contents, Served, by_month, served_marts


@dataclass(frozen=True)
class Inspection:
    """How the files for BI stand to a ledger."""

    ledger: Ledger
    wanted: Contents
    databases: list[DatabaseFile]
    parquet: ParquetFolder

    @property
    def database(self) -> Path | None:
        """The file that holds just what the ledger does, if one does."""
        sound = (each for each in reversed(self.databases) if each.is_intact and each.contents == self.wanted)
        return next((each.path for each in sound), None)

    @property
    def has_parquet(self) -> bool:
        return self.parquet.contents == self.wanted and bool(self.parquet.intact) and not self.parquet.faulty

    @property
    def is_served(self) -> bool:
        is_in_place = self.database == self.ledger.home.published and len(self.databases) == 1
        return not self.wanted or (is_in_place and self.has_parquet)

    @property
    def changed(self) -> list[Path]:
        """Those that somebody has written to."""
        return [each.path for each in self.databases if each.is_changed] + [self.parquet.path] * bool(
            self.parquet.faulty
        )


@dataclass(frozen=True)
class Replacement:
    """New files for BI, finished and waiting in the scratch folder. None where the present one will do."""

    found: Inspection
    scratch: Path
    database: Path | None
    parquet: Path | None

    def swap_in(self) -> list[Path]:
        """Returns those of the old files that held somebody's work."""
        ledger = self.found.ledger
        marts = served_marts(ledger)
        own_tables = {*marts, *map(by_month, marts), *(f"audit.{name}" for name in (*AUDIT_TABLES, "contents"))}
        own_tables |= {view.name for view in reporting_views(ledger.session)}
        swap = DatabaseSwap(ledger.session, self.scratch, self.database, self.found.databases, own_tables)
        if self.found.database == ledger.home.published:
            swap.discard_waiting()
        else:
            swap.run()
        old = self.found.parquet
        if self.parquet and parquet.swap(ledger.session, old, self.parquet, self.scratch / "replaced"):
            return [*swap.set_aside, old.path]
        return swap.set_aside


def require_whole(session: Session) -> Ledger:
    """The ledger, unless a record is missing or damaged."""
    return _checked(session)[0]


@contextmanager
def writing(session: Session, *, dry_run: bool = False) -> Iterator[Path]:
    """`Home.writing` on a whole ledger, after finishing whatever a killed command left undone."""
    with session.home.writing() as scratch:
        ledger, is_finished = _checked(session)
        if not (is_finished or dry_run):
            repair(inspect(ledger), scratch)
        yield scratch


def inspect(ledger: Ledger) -> Inspection:
    with ThreadPoolExecutor(1) as beside:
        folder = beside.submit(examine_parquet, ledger.home.parquet)
        return Inspection(ledger, _contents(ledger), examine_databases(ledger.home), folder.result())


def repair(found: Inspection, scratch: Path) -> list[Path]:
    """Make again what is behind the ledger, changed or missing, under the caller's lock. Returns what was set aside."""
    ledger = found.ledger
    head.write_head(ledger.home, ledger.records)
    if found.is_served:
        return []
    missing = [path for path in (ledger.home.published, ledger.home.parquet) if not path.exists()]
    set_aside = prepare(found, scratch / "repair").swap_in()
    for path in missing:
        ledger.session.progress.note(tr("{path} was missing, and is made again from the ledger.", path=path))
    return set_aside


def bring_up_to_date(session: Session) -> Inspection:
    """Repair the files for BI, unless a writer is at work or the home cannot be written to."""
    ledger, is_finished = _checked(session)
    found = inspect(ledger)
    if is_finished and found.is_served:
        return found
    try:
        with session.home.writing() as scratch:
            ledger = require_whole(session)
            repair(inspect(ledger), scratch)
            return inspect(ledger)
    except HomeBusyError:
        pass
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        session.progress.note(
            tr("The published data is behind the ledger and could not be brought up to date: {error}", error=error)
        )
    return inspect(require_whole(session))


def published_database(session: Session) -> Path | None:
    """A file with the ledger's figures, if anything is published. Where the home's will not do, it is a private one."""
    found = bring_up_to_date(session)
    if found.database or not found.wanted:
        return found.database
    return _build_database(found, Served(found.ledger, session.private_folder()), session.private_folder())


def is_database_current(session: Session) -> bool:
    """Whether the home's database says that it holds what the ledger does. Its bytes are not checked."""
    wanted = _contents(require_whole(session))
    return bool(wanted) and database_contents(session.home.published) == wanted


def prepare(found: Inspection, folder: Path) -> Replacement:
    """Build what BI should see of a ledger. All that needs disk space happens here, before anything is replaced."""
    folder.mkdir(exist_ok=True)
    home, served = found.ledger.home, Served(found.ledger, folder.with_name(f"{folder.name} marts"))
    for path in filter(Path.is_symlink, (home.published, home.parquet)):
        raise TengerimError(
            tr(
                "{path} is a link. It would be replaced, and whoever reads its target would keep the old figures."
                " Remove the link, and link to the home's own file or folder instead.",
                path=path,
            )
        )
    built = found.database or _build_database(found, served, folder)
    if not found.database:
        write_checksums(home, built)
    files = None if found.has_parquet else folder / home.parquet.name
    if files:
        parquet.build(served, found.parquet, built, found.wanted, files)
    flush(folder)
    return Replacement(found, folder, None if found.database else built, files)


def _build_database(found: Inspection, served: Served, folder: Path) -> Path:
    path = folder / found.ledger.home.published.name
    database.build(served, next((each for each in found.databases if each.is_intact), None), found.wanted, path)
    return path


def _checked(session: Session) -> tuple[Ledger, bool]:
    """The whole ledger, and whether its head and the files for BI say that they were made from it."""
    home = session.home
    # These are read first: they follow the ledger, so a record that is added meanwhile cannot seem to be missing.
    witnesses = {path: database_contents(path) for path in (home.published, waiting(home)) if path.exists()}
    witnesses[home.parquet] = parquet_contents(home.parquet)
    links = [(path, *known) for path, contents in witnesses.items() for known in _records_known(path, contents).items()]
    ledger = Ledger.read(session)
    records = ledger.records
    if lost := chain.broken_links(home, records, links):
        advice = tr(
            "If you mean to go back to this earlier ledger, move these out of the home: {paths}.",
            paths=", ".join(path.name for path, contents in witnesses.items() if contents),
        )
        raise chain.broken_ledger(lost, advice)
    if damage := [problem for record in records.values() for problem in record.evident_damage()]:
        raise chain.broken_ledger(damage)
    is_current = witnesses == dict.fromkeys((home.published, home.parquet), _contents(ledger))
    return ledger, not records or (is_current and head.head_file(home, records).exists())


def _records_known(path: Path, contents: Contents) -> dict[str, str]:
    """The hash of each record that a file or folder for BI was made from. Format 1 has the versions in `audit`."""
    known = {name: sha256 for name, sha256 in contents.items() if sha256 and re.search(r"/(?!version$)", name)}
    if contents and not any(name.endswith("/v0001") for name in known):
        versions = "select printf('%s/v%04d', strftime(month, '%Y-%m'), version), manifest_sha256 from "
        if path.is_dir():
            with suppress(duckdb.Error), connect() as connection:
                known |= connection.execute(versions + parquet_scan(path / "audit" / "versions.parquet")).fetchall()
        else:
            known |= read_pairs(path, versions + "audit.versions")
    return known


def _contents(ledger: Ledger) -> dict[str, str]:
    contents = {name: record.sha256 for name, record in ledger.records.items()}
    if contents:
        marts = {
            table: [mart.columns, mart.node and [mart.domain, mart.node.description, mart.node.columns, mart.node.meta]]
            for table, mart in served_marts(ledger).items()
        }
        layout = json.dumps([marts, AUDIT_TABLES], sort_keys=True, default=str)
        contents |= {"layout": hashlib.sha256(layout.encode()).hexdigest(), CHECKSUMMED: "sha256"}
        # Apart from the layout, so that a changed view has no month loaded again.
        views = json.dumps([astuple(view) for view in reporting_views(ledger.session)])
        contents["views"] = hashlib.sha256(views.encode()).hexdigest()
        contents[PRESENT] = present_digest(ledger)
    for month in ledger.stored_months:
        contents[f"{month}/version"] = latest.sha256 if (latest := ledger.latest(month)) else ""
        contents.setdefault(chain.closing_name(month), "")
    return contents
