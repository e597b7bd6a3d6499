"""§103: makes a draft its month's next version."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path

from tengerim._background import meanwhile
from tengerim._seals import made_by_settle
from tengerim._wording import tr
from tengerim.console import step
from tengerim.domains import settled_domains
from tengerim.drafts import settled_draft
from tengerim.durable import flush, move_into_place
from tengerim.engine._marts import require_publishable
from tengerim.engine._release import changed_files
from tengerim.errors import InputRefusedError, TengerimError
from tengerim.home import Home
from tengerim.ledger import _open_draft, serving
from tengerim.ledger._amounts import Move, moves
from tengerim.ledger._kinds import kind_of_draft, require_same_kind
from tengerim.ledger._marts import declared_marts
from tengerim.ledger._order import out_of_order
from tengerim.ledger._recomputing import reproduce_draft
from tengerim.ledger.audit import store_results
from tengerim.ledger.catalog import CORRECTIONS, Ledger, version_marts
from tengerim.ledger.comparison import Live
from tengerim.ledger.frozen_inputs import changed_parameters, forbidden_changes
from tengerim.ledger.history import book, dependencies_in, history_tables
from tengerim.ledger.readiness import is_published, why_outdated
from tengerim.ledger.records import Record, _write_manifest, _write_tables
from tengerim.ledger.restoring import view_marts
from tengerim.ledger.staleness import staleness
from tengerim.months import Month
from tengerim.quality._warnings import Warnings, settlement_warnings
from tengerim.quality.checks import Result
from tengerim.quality.gate import _previous_marts, pass_gate
from tengerim.sql import Connection, Row, _scratch, rows, table_names


@dataclass(frozen=True)
class Publication:
    """After a dry run, `version` is what would have been stored, and only its manifest can be read.

    `corrections` are the rows that it books, `moves` how it differs from the version before it, and `notes` what it
    means for the order of closing.
    """

    version: Record
    is_new: bool
    checks: list[Result] = field(default_factory=list)
    warnings: list[Warnings] = field(default_factory=list)
    corrections: list[Row] = field(default_factory=list)
    moves: list[Move] = field(default_factory=list)
    stale: list[Month] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_dry_run: bool = False


def publish(home: Home, month: Month, accept_drift: str | None = None, *, dry_run: bool = False) -> Publication:
    with serving.writing(home, dry_run=dry_run) as scratch:
        ledger = Ledger.read(home)
        draft = settled_draft(home, month)
        with _open_draft.naming_damage(draft), _reproduced_draft(ledger, month, draft, scratch) as connection:
            if connection is None:
                return Publication(ledger.version(month), is_new=False, is_dry_run=dry_run)
            domains, is_own = settled_domains(connection), _require_fit(connection, ledger, month)
            if previous := ledger.latest(month.plus(-1)):
                with connection.cursor() as own:
                    own.execute("attach ':memory:' as previous; use previous")
                    view_marts(own, previous, "main", only=_previous_marts(domains))
            folder = scratch / "version"
            with nullcontext() if dry_run else serving.head_start(home, scratch / "published"):
                # Ahead of the gate: Great Expectations is still being imported, and a team's hooks there may write.
                with step(tr("Preparing the version")):
                    tables = _write_tables(connection, folder, _version_tables(connection, domains))
                # Flushed now, the files keep nobody waiting when they are moved into the ledger.
                with nullcontext() if dry_run else meanwhile(lambda: flush(folder)):
                    checks = pass_gate(home, connection, domains, accept_drift)
            with connection.cursor() as own:
                store_results(own, checks)
                tables |= _write_tables(own, folder, ["audit.checks"])
            version = _write_manifest(folder, tables, _facts(connection, ledger, month, domains, is_own=is_own))
            after = ledger.with_version(version)
            publication = Publication(
                replace(version, folder=ledger.version_folder(month, version.number)),
                is_new=True,
                checks=checks,
                warnings=settlement_warnings(connection),
                corrections=rows(connection, f"from {CORRECTIONS} order by subject_id"),
                moves=moves(connection, last, Live(connection)) if (last := ledger.latest(month)) else [],
                stale=stale_months(after),
                notes=[text for each in _this_and_next(after, month) for text in out_of_order(after, each)],
                is_dry_run=dry_run,
            )
        if not dry_run:
            commit(after, version, publication.version.folder, scratch / "published")
        return publication


def commit(ledger: Ledger, record: Record, folder: Path, scratch: Path) -> None:
    """Add a record to the ledger. One rename does it, and nothing after that needs disk space."""
    with step(tr("Updating the published data")):
        replacement = serving.prepare(ledger, scratch)
        move_into_place(record.folder, folder)
        try:
            replacement.swap_in()
        except (OSError, KeyboardInterrupt) as error:
            raise TengerimError(
                tr(
                    "{folder} is stored, but the files that BI reads could not be replaced: {error}."
                    " Run the command again to bring them up to date.",
                    folder=folder,
                    error=str(error) or tr("interrupted"),
                )
            ) from error


def stale_months(ledger: Ledger) -> list[Month]:
    return [month for month in ledger.versions if staleness(ledger, month)]


@contextmanager
def _reproduced_draft(ledger: Ledger, month: Month, draft: Path, scratch: Path) -> Iterator[Connection | None]:
    """A database with the draft's figures, as the project makes them of its inputs. None if they are published."""
    home = ledger.home
    with _open_draft.unchanged(draft, month):
        if _open_draft.needs_no_copy(ledger, month, draft):
            with _open_draft.in_place(draft, scratch) as connection:
                yield connection if _is_new(connection, ledger, month) else None
            return
    database = _open_draft.working_copy(draft, scratch)
    is_sealed = made_by_settle(home, database)
    with _scratch(database) as connection:
        is_new = _is_new(connection, ledger, month)
        if is_sealed or not is_new:
            yield connection if is_new else None
            return
    with _scratch(reproduce_draft(home, database, month, scratch / "recomputed")) as connection:
        yield None if is_published(connection, ledger, month) else connection


def _is_new(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Whether the draft has yet to be published. Refuses one that cannot be."""
    require_publishable(ledger.home, connection)
    _require_built(connection, month)
    if is_published(connection, ledger, month):
        return False
    if reasons := why_outdated(connection, ledger, month):
        raise TengerimError(
            tr(
                "The draft of {month} is out of date: {reasons}. Settle it again.",
                month=month,
                reasons="; ".join(reasons),
            )
        )
    return True


def _require_built(connection: Connection, month: Month) -> None:
    """A draft of format 1 lacks the marts that came later, and gets them when it is recomputed."""
    draft, domains = Live(connection), ("common", *settled_domains(connection))
    needed = [table for table, mart in declared_marts().items() if mart.domain in domains]
    missing = [table.partition(".")[2] for table in needed if table not in draft.tables]
    if missing and draft.format_version > 1:
        raise TengerimError(
            tr(
                "The draft of {month} lacks {marts}. Settle it again, or finish `dbt build`.",
                month=month,
                marts=", ".join(missing),
            )
        )


def _require_fit(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Refuses what this home cannot take. Returns whether it is an own month."""
    kind = kind_of_draft(connection)
    if kind.through:
        raise TengerimError(
            tr(
                "The draft of {month} is partial: it ends on {day}."
                " Settle the whole month, without --through, to publish it.",
                month=month,
                day=kind.through,
            )
        )
    require_same_kind(ledger.home, is_own=kind.is_own)
    if closed := ledger.closed_version(month):
        _prepare_correction(connection, ledger, closed)
    return kind.is_own


def _prepare_correction(connection: Connection, ledger: Ledger, closed: Record) -> None:
    if faults := forbidden_changes(connection, closed):
        raise InputRefusedError(faults)
    if changed := changed_parameters(connection, closed):
        raise TengerimError(
            tr(
                "{month} is closed, so its rules may not change (§140): {names}.",
                month=closed.month,
                names=", ".join(changed),
            )
        )
    # More months may have closed since the draft was settled.
    book(connection, ledger, closed.month)
    connection.execute(f"update {CORRECTIONS} set booked_month = (select booked_month from ledger.booking)")


def _version_tables(connection: Connection, domains: list[str]) -> list[str]:
    return [
        *(f"{schema}.{name}" for schema in ("raw", "rules") for name in table_names(connection, schema)),
        *history_tables(["common", *domains]),
        *version_marts(),
    ]


def _facts(connection: Connection, ledger: Ledger, month: Month, domains: list[str], *, is_own: bool) -> Row:
    changed = changed_files()
    return {
        "month": str(month),
        "version": ledger.next_number(month),
        "domains": domains,
        "is_own": is_own,
        "is_release_project": not changed,
        "changed_files": changed,
        "depends_on": [dependency.as_json() for dependency in dependencies_in(connection)],
        **ledger.links(),
    }


def _this_and_next(ledger: Ledger, month: Month) -> list[Month]:
    return [each for each in ledger.versions if each >= month][:2]
