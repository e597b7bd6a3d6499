"""§103: makes a draft its month's next version."""

import shutil
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.console import step
from tengerim.drafts import settled_draft
from tengerim.durable import move_into_place
from tengerim.engine.contracts import create_missing_marts, mart_contracts
from tengerim.errors import InputRefusedError, TengerimError
from tengerim.home import DATABASE_NAME, Home
from tengerim.ledger import serving
from tengerim.ledger.audit import store_results
from tengerim.ledger.catalog import CORRECTIONS, Ledger, version_marts
from tengerim.ledger.frozen_inputs import changed_parameters, forbidden_changes
from tengerim.ledger.history import book, dependencies_in, history_tables
from tengerim.ledger.readiness import is_published, why_outdated
from tengerim.ledger.records import Record, write_record
from tengerim.ledger.restoring import view_marts
from tengerim.months import Month
from tengerim.quality.checks import Result
from tengerim.quality.gate import pass_gate
from tengerim.settlement import settled_domains
from tengerim.sql import Connection, connect, table_names


@dataclass(frozen=True)
class Publication:
    version: Record
    is_new: bool
    checks: list[Result] = field(default_factory=list)


def publish(home: Home, month: Month, accept_drift: str | None = None) -> Publication:
    with serving.writing(home) as scratch:
        ledger = Ledger.read(home)
        database = _working_copy(settled_draft(home, month), scratch)
        with connect(database) as connection:
            domains = settled_domains(connection)
            _require_built(connection, month, domains)
            create_missing_marts(connection)
            if is_published(connection, ledger, month):
                return Publication(ledger.version(month), is_new=False)
            if reasons := why_outdated(connection, ledger, month):
                raise TengerimError(f"The draft of {month} is out of date: {'; '.join(reasons)}. Settle it again.")
            if closed := ledger.closed_version(month):
                _prepare_correction(connection, ledger, closed)
            if previous := ledger.latest(month.plus(-1)):
                view_marts(connection, previous, "previous")
            with serving.head_start(home, scratch / "published"):
                checks = pass_gate(home, connection, domains, accept_drift)
            store_results(connection, checks)
            with step("Storing the version"):
                version = _write_version(connection, ledger, month, domains, scratch / "version")
        folder = ledger.version_folder(month, version.number)
        commit(ledger.with_version(version), version, folder, scratch / "published")
        return Publication(Ledger.read(home).version(month), is_new=True, checks=checks)


def commit(ledger: Ledger, record: Record, folder: Path, scratch: Path) -> None:
    """Add a record to the ledger. One rename does it, and nothing after that needs disk space."""
    with step("Updating the published data"):
        replacement = serving.prepare(ledger, scratch)
        move_into_place(record.folder, folder)
        try:
            replacement.swap_in()
        except OSError as error:
            raise TengerimError(
                f"{folder} is stored, but the files that BI reads could not be replaced: {error}."
                " Run the command again to bring them up to date."
            ) from error


def _working_copy(draft: Path, scratch: Path) -> Path:
    """The gate adds its results to the database. The draft itself stays readable and safe from a kill."""
    for name in (DATABASE_NAME, f"{DATABASE_NAME}.wal"):
        if draft.with_name(name).exists():
            shutil.copyfile(draft.with_name(name), scratch / name)
    return scratch / DATABASE_NAME


def _require_built(connection: Connection, month: Month, domains: list[str]) -> None:
    built = table_names(connection, "marts")
    needed = [mart["name"] for domain, mart in mart_contracts() if domain in ("common", *domains)]
    if missing := [name for name in needed if name not in built]:
        raise TengerimError(f"The draft of {month} lacks {', '.join(missing)}. Settle it again, or finish `dbt build`.")


def _prepare_correction(connection: Connection, ledger: Ledger, closed: Record) -> None:
    if faults := forbidden_changes(connection, closed):
        raise InputRefusedError(faults)
    if changed := changed_parameters(connection, closed):
        raise TengerimError(f"{closed.month} is closed, so its rules may not change (§140): {', '.join(changed)}.")
    # More months may have closed since the draft was settled.
    book(connection, ledger, closed.month)
    connection.execute(f"update {CORRECTIONS} set booked_month = (select booked_month from ledger.booking)")


def _write_version(connection: Connection, ledger: Ledger, month: Month, domains: list[str], folder: Path) -> Record:
    tables = [
        *(f"{schema}.{name}" for schema in ("raw", "rules") for name in table_names(connection, schema)),
        *history_tables(["common", *domains]),
        *version_marts(),
        "audit.checks",
    ]
    facts = {
        "month": str(month),
        "version": ledger.next_number(month),
        "domains": domains,
        "depends_on": [dependency.as_json() for dependency in dependencies_in(connection)],
    }
    return write_record(connection, folder, tables, facts)
