"""§137, §145-146: forms a month's offset registry from its latest version, and so freezes its prices."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.domains import BALANCING, REGISTRY
from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, connect, rows, scratch_database, table_names
from tengerim.engine.plan.marts import closing_marts, version_marts
from tengerim.engine.plan.nodes import Node, NodeResult, follows_ledger, with_ancestors, with_descendants
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_refusals_and_failures
from tengerim.engine.session import Session
from tengerim.home.folders import DATABASE_NAME
from tengerim.language.messages import shown, tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.closed_rules import keep_rules
from tengerim.ledger.comparison import PROVENANCE
from tengerim.ledger.history import fill_table, history_tables
from tengerim.ledger.records import Record, create_table, declared_columns, misdated, to_restore, write_record
from tengerim.ledger.restoring import restore, restore_inputs
from tengerim.ledger.staleness import staleness
from tengerim.project import declared_sources
from tengerim.quality.gate import data_test_results
from tengerim.serving import updating
from tengerim.serving.audit import store_results
from tengerim.workflows.committing import commit
from tengerim.workflows.objections import note_open_term, require_answered
from tengerim.workflows.recomputing import unreproduced
from tengerim.workflows.status import IN_DOUBT, READY, draft_state

# The registry's models take these from the version as they are stored, and the inputs of the registry and `common`.
_SETTLED_MARTS = ("dim_subjects", "fct_monthly_totals")
_OTHER_INPUTS = ("subjects", "market_hours", "renewable_contracts", "zone_hours", "centre_months")
_CONSERVATION = "money_is_conserved"
_WARNINGS = "intermediate.int_registry__closing_warnings"


@brief
@dataclass(frozen=True)
class Closure:
    """The rows are those of fct_registry_months, fct_net_positions and fct_offset_registry."""

    month: Month
    version: int
    is_new: bool
    is_dry_run: bool
    warnings: list[str]
    summary: Row = field(default_factory=dict)
    positions: list[Row] = field(default_factory=list)
    pairs: list[Row] = field(default_factory=list)


def close(session: Session, month: Month, dry_run: bool = False) -> Closure:
    with updating.writing(session, dry_run=dry_run) as scratch:
        ledger = Ledger.read(session)
        if month in ledger.closings:
            if not dry_run:
                updating.repair(updating.inspect(ledger), scratch)
            return _closure(ledger.closings[month], is_new=False, is_dry_run=dry_run)
        version = ledger.version(month)
        _require_closable(ledger, version)
        if problems := version.damage():
            raise to_restore(*problems)
        with connect() as connection:
            if version.other_months(connection):
                raise TengerimError(misdated(version))
        _require_reproduced(session, scratch, version)
        _note_unpublished_draft(ledger, month)
        note_open_term(ledger, month)
        closing = _write_closing(ledger, version, scratch)
        if dry_run:
            return _closure(closing, is_new=True, is_dry_run=True)
        commit(ledger.with_closing(closing), closing, ledger.closing_folder(month), scratch)
        return _closure(Ledger.read(session).closings[month], is_new=True, is_dry_run=False)


def form_registry(
    session: Session,
    connection: Connection,
    version: Record,
    restored_seeds: Collection[str] = (),
    *,
    checks_conservation: bool = False,
) -> list[NodeResult]:
    """Build and test the registry's models in a database that so far holds only their history.

    A closing of storage format 1 does not hold the history that the check of conservation needs.
    """
    restore_inputs(connection, version, [REGISTRY.name, "common"])
    for _, table in declared_sources("_sources.yml"):
        if table["name"] in _OTHER_INPUTS:
            restore(connection, version, f"raw.{table['name']}", declared_columns(table) | PROVENANCE)
    for mart in _SETTLED_MARTS:
        restore(connection, version, f"marts.{mart}", version_marts(session.marts)[f"marts.{mart}"])
    keep_rules(connection, version)
    left_out = {*_SETTLED_MARTS, *restored_seeds, *(() if checks_conservation else [_CONSERVATION])}
    results = build(connection, _registry_nodes(session.nodes([BALANCING.name, REGISTRY.name]), left_out))
    raise_refusals_and_failures(connection, results)
    return results


def _registry_nodes(plan: Sequence[Node], left_out: Collection[str]) -> list[Node]:
    """The registry's own, and all that they read short of what is left out."""
    unstored = {node.name for node in with_descendants(plan, follows_ledger)}
    buildable = [node for node in plan if node.name not in left_out and node.name not in unstored]
    return with_ancestors(buildable, lambda node: node.domain == REGISTRY.name)


def _write_closing(ledger: Ledger, version: Record, scratch: Path) -> Record:
    history = history_tables([REGISTRY.name])
    with scratch_database(scratch / DATABASE_NAME) as connection:
        for name, table in history.items():
            create_table(connection, name, declared_columns(table))
            fill_table(connection, ledger, version.month, table)
        with ledger.session.progress.step(tr("Forming the registry")):
            results = form_registry(ledger.session, connection, version, checks_conservation=True)
        store_results(connection, data_test_results(connection, results))
        warnings = rows(connection, f"select message, wording from {_WARNINGS} order by all")
        rules = [f"rules.{name}" for name in table_names(connection, "rules")]
        facts = {
            "month": str(version.month),
            "version": version.number,
            "version_sha256": version.sha256,
            "warnings": [warning["message"] for warning in warnings],
            "wordings": [warning["wording"] for warning in warnings],
            **ledger.links(),
        }
        return write_record(
            connection,
            scratch / "closing",
            [*history, *rules, *closing_marts(ledger.marts), "audit.checks"],
            facts,
            ledger.marts,
        )


def _closure(closing: Record, *, is_new: bool, is_dry_run: bool) -> Closure:
    with connect() as connection:
        [summary], positions, pairs = (
            rows(connection, f"{closing.select(f'marts.{mart}')} order by all")
            for mart in ("fct_registry_months", "fct_net_positions", "fct_offset_registry")
        )
    texts = closing.manifest["warnings"]
    warnings = list(map(shown, texts, closing.manifest.get("wordings", [None] * len(texts))))
    return Closure(closing.month, closing.number, is_new, is_dry_run, warnings, summary, positions, pairs)


def _require_closable(ledger: Ledger, version: Record) -> None:
    month = version.month
    if version.is_own:
        raise TengerimError(
            tr("{month} is an own month and cannot be closed: a registry needs the whole market.", month=month)
        )
    if ledger.closings and month < max(ledger.closings):
        raise TengerimError(
            tr(
                "Months close in order, and {last} is already closed, so {month} cannot be."
                " What is owed for it can go into the adjustments of an open month.",
                last=max(ledger.closings),
                month=month,
            )
        )
    if month != ledger.next_to_close:
        raise TengerimError(_out_of_order(ledger, month))
    require_answered(ledger, month)
    if reasons := staleness(ledger, month):
        raise TengerimError(
            tr(
                "{month} is stale and cannot be closed: {reasons}. Settle and publish {month} again first.",
                month=month,
                reasons="; ".join(reasons),
            )
        )


def _require_reproduced(session: Session, scratch: Path, version: Record) -> None:
    if problems := unreproduced(session, scratch, version):
        said = tr(
            "Version {number} of {month} contradicts its own stored inputs and rules, so it cannot be closed."
            " Settle and publish the month again first.",
            number=version.number,
            month=version.month,
        )
        raise TengerimError("\n".join([said, *problems]))


def _out_of_order(ledger: Ledger, month: Month) -> str:
    first = ledger.next_to_close
    said = tr("Months close in order. Close {first} before {month}.", first=first, month=month)
    if ledger.closings:
        return said
    way_out = tr(
        "If {first} was published by mistake, take it back with `tengerim withdraw --month {first}`.", first=first
    )
    return f"{said} {way_out}"


def _note_unpublished_draft(ledger: Ledger, month: Month) -> None:
    if draft_state(ledger, month)[0] in (READY, IN_DOUBT):
        ledger.session.progress.note(
            tr(
                "The draft of {month} has changes that are not published. The registry is formed without them (§137).",
                month=month,
            )
        )
