"""§103: makes a draft its month's next version."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import duckdb

from tengerim.core.domains import settled_domains
from tengerim.core.errors import InputRefusedError, TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, rows, scratch_database, table_names, tables_with_rows
from tengerim.engine.plan.marts import CORRECTIONS, unpublishable_marts, version_marts
from tengerim.engine.plan.release import changed_files
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_failures
from tengerim.engine.session import Session
from tengerim.home.drafts import draft_month, settled_draft
from tengerim.home.folders import DATABASE_NAME, log_of
from tengerim.home.journal import system_user
from tengerim.home.seals import checksum, is_sealed
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.comparison import Live
from tengerim.ledger.frozen_inputs import changed_parameters, forbidden_changes
from tengerim.ledger.history import book, dependencies_in, history_tables
from tengerim.ledger.kinds import kind_of_draft, require_same_kind
from tengerim.ledger.order import out_of_order
from tengerim.ledger.records import Record, write_manifest, write_tables
from tengerim.ledger.staleness import stale_months
from tengerim.quality.doubts import require_reasons
from tengerim.quality.gate import Answers, pass_gate, team_checks
from tengerim.quality.warnings import settlement_warnings
from tengerim.serving import updating
from tengerim.serving.audit import ACCEPTANCES, TEAM_CHECKS, store_acceptances, store_results, store_team_checks
from tengerim.workflows.amounts import moves
from tengerim.workflows.committing import commit
from tengerim.workflows.doubting import earlier_acceptances, signature, view_previous
from tengerim.workflows.objections import objections_of
from tengerim.workflows.publication import Publication
from tengerim.workflows.readiness import is_published, why_outdated
from tengerim.workflows.recomputing import reproduce_draft
from tengerim.workflows.versions import version_of


def publish(
    session: Session,
    month: Month,
    accept_drift: str | None = None,
    *,
    accept: Mapping[str, str] | None = None,
    dry_run: bool = False,
    reason: str | None = None,
    answers_to: Sequence[str] = (),
) -> Publication:
    """`accept` has a reason for each doubt that is accepted, by `CODE` or `CODE:OBJECT`.

    `answers_to` are the subjects whose open objections the new version answers.
    """
    require_answers(accept, accept_drift)
    with updating.writing(session, dry_run=dry_run) as scratch:
        ledger, team = Ledger.read(session), team_checks(session)
        answered = [number for subject in answers_to for number in objections_of(ledger, month, subject)]
        signed = {
            "published_by": system_user(),
            "reason": (reason or "").strip() or None,
            "answers": sorted({*answered}),
        }
        draft = settled_draft(session.home, month)
        copy = _working_copy(draft, scratch)
        draft_checksum = checksum(copy)
        with _naming_damage(draft), _reproduced_draft(ledger, month, copy, draft_checksum) as connection:
            if connection is None:
                if answered:
                    raise TengerimError(
                        tr(
                            "The draft of {month} is the same as its latest version, so it answers no objection."
                            " Settle the mended inputs first, or reject the objection.",
                            month=month,
                        )
                    )
                if not dry_run:
                    updating.repair(updating.inspect(ledger), scratch)
                return Publication(version_of(ledger.version(month)), is_new=False, is_dry_run=dry_run)
            domains, is_own = settled_domains(connection), _require_fit(connection, ledger, month)
            view_previous(connection, ledger, month, team)
            folder = scratch / "version"
            # Ahead of the gate, where a team's hooks may write.
            with session.progress.step(tr("Preparing the version")):
                tables = write_tables(connection, folder, _version_tables(connection, ledger, domains))
            answers = Answers(signature(ledger, month), accept or {}, accept_drift, earlier_acceptances(ledger))
            checks, doubts = pass_gate(session, connection, domains, answers, team)
            store_results(connection, checks)
            store_acceptances(connection, doubts)
            store_team_checks(connection, team)
            tables |= write_tables(connection, folder, ["audit.checks", ACCEPTANCES, TEAM_CHECKS])
            facts = _facts(connection, ledger, month, domains, is_own=is_own) | {"draft_sha256": draft_checksum}
            version = write_manifest(folder, tables, facts | signed, session.marts)
            after = ledger.with_version(version)
            publication = Publication(
                version_of(version),
                is_new=True,
                checks=checks,
                warnings=settlement_warnings(connection),
                corrections=rows(connection, f"from {CORRECTIONS} order by subject_id"),
                moves=moves(session, last, Live(connection, ledger.marts)) if (last := ledger.latest(month)) else [],
                stale=stale_months(after),
                notes=[text for each in _this_and_next(after, month) for text in out_of_order(after, each)],
                is_dry_run=dry_run,
                doubts=doubts,
            )
        if not dry_run:
            commit(after, version, ledger.version_folder(month, version.number), scratch)
        return publication


def require_answers(accept: Mapping[str, str] | None, accept_drift: str | None) -> None:
    require_reasons(accept or {})
    if accept_drift is not None and not accept_drift.strip():
        raise TengerimError(tr("give the reason, which is stored with the version"))


def _working_copy(draft: Path, scratch: Path) -> Path:
    """The draft itself stays readable, safe from a kill, and free to change without reaching the version."""
    for path in filter(Path.exists, (draft, log_of(draft))):
        shutil.copyfile(path, scratch / path.name)
    return scratch / DATABASE_NAME


@contextmanager
def _naming_damage(draft: Path) -> Iterator[None]:
    """DuckDB finds a damaged block only as it reads it, and does not say of which file."""
    try:
        yield
    except duckdb.Error as error:
        if "Corrupt database file" not in str(error):
            raise
        advice = tr("The draft {path} is damaged. Settle it again.", path=draft)
        raise TengerimError(f"{advice}\n{error}") from error


@contextmanager
def _reproduced_draft(
    ledger: Ledger, month: Month, copy: Path, copy_checksum: str | None
) -> Iterator[Connection | None]:
    """A database with the draft's figures, as the project makes them of its inputs. None if they are published."""
    with scratch_database(copy) as connection:
        is_new = _is_new(connection, ledger, month)
        if not is_new or is_sealed(ledger.home, ledger.session.fingerprint.digest, month, copy_checksum):
            yield connection if is_new else None
            return
    with scratch_database(reproduce_draft(ledger, copy, month, copy.with_name("recomputed"))) as connection:
        yield None if is_published(connection, ledger, month) else connection


def _is_new(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Whether the draft has yet to be published. Refuses one that cannot be."""
    if draft_month(connection) != month:
        raise TengerimError(
            tr("Another program changed the draft of {month} meanwhile, so nothing was published.", month=month)
        )
    if faults := [*unpublishable_marts(ledger.session.plan.nodes), *_marts_of_other_months(connection, ledger, month)]:
        raise TengerimError("\n".join([tr("These marts cannot be published, so nothing was:"), *faults]))
    _require_built(Live(connection, ledger.marts), month)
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


def _marts_of_other_months(connection: Connection, ledger: Ledger, month: Month) -> list[str]:
    """The ledger would refuse them too, but only after the gate, and not in a dry run."""
    built = table_names(connection, "marts")
    stored = (mart.node for mart in ledger.marts.values() if not mart.follows_ledger)
    marts = [mart for mart in stored if mart and mart.table in built]
    foreign = f"month is distinct from date '{month.first_day}'"
    faulty = tables_with_rows(connection, "marts", [mart.table for mart in marts], foreign)
    lack = tr("its column month is not the first day of the month settled in every row")
    return [f"{mart.name} ({mart.path}): {lack}" for mart in marts if mart.table in faulty]


def _require_built(draft: Live, month: Month) -> None:
    """A draft of an earlier release lacks the marts that came later, and gets them when it is recomputed."""
    domains = ("common", *settled_domains(draft.connection))
    needed = [table for table, mart in draft.marts.items() if mart.domain in domains and not mart.backfill]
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
    require_same_kind(ledger, is_own=kind.is_own)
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
    _book_again(connection, ledger, closed.month)


def _book_again(connection: Connection, ledger: Ledger, month: Month) -> None:
    """More months may have closed since the draft was settled, and its corrections then go into a later one."""
    as_settled = rows(connection, "from ledger.booking")
    book(connection, ledger, month)
    if rows(connection, "from ledger.booking") != as_settled:
        nodes = ledger.session.nodes(settled_domains(connection))
        model = [node for node in nodes if node.kind == "model" and f"{node.schema}.{node.table}" == CORRECTIONS]
        raise_failures(connection, build(connection, model))


def _version_tables(connection: Connection, ledger: Ledger, domains: list[str]) -> list[str]:
    return [
        *(f"{schema}.{name}" for schema in ("raw", "rules") for name in table_names(connection, schema)),
        *history_tables(["common", *domains]),
        *version_marts(ledger.marts),
    ]


def _facts(connection: Connection, ledger: Ledger, month: Month, domains: list[str], *, is_own: bool) -> Row:
    changed = changed_files(ledger.session.fingerprint)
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
