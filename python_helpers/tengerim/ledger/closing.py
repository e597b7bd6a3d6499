"""§137, §145-146: forms a month's offset registry from its latest version, and so freezes its prices."""

from collections.abc import Collection
from dataclasses import dataclass

from tengerim.console import note, step
from tengerim.domains import BALANCING, REGISTRY
from tengerim.drafts import all_drafts
from tengerim.engine.building import build
from tengerim.engine.failures import raise_refusals_and_failures
from tengerim.engine.nodes import NodeResult
from tengerim.engine.plans import plan_for
from tengerim.errors import TengerimError
from tengerim.home import DATABASE_NAME, Home
from tengerim.ledger import serving
from tengerim.ledger.audit import store_results
from tengerim.ledger.catalog import Ledger, closing_marts, version_marts
from tengerim.ledger.history import fill_table, history_tables
from tengerim.ledger.overview import READY, draft_state
from tengerim.ledger.publishing import commit
from tengerim.ledger.records import Record, create_table, declared_columns, write_record
from tengerim.ledger.restoring import restore, restore_inputs
from tengerim.ledger.staleness import staleness
from tengerim.months import Month
from tengerim.quality.gate import data_test_results
from tengerim.sql import Connection, connect, table_names

# All that the registry's models read of a version's marts.
_SETTLED_MARTS = ("marts.dim_subjects", "marts.fct_monthly_totals")
_WARNINGS = "intermediate.int_registry__warnings"


@dataclass(frozen=True)
class Closure:
    closing: Record
    is_new: bool


def close(home: Home, month: Month) -> Closure:
    with serving.writing(home) as scratch:
        ledger = Ledger.read(home)
        if month in ledger.closings:
            return Closure(ledger.closings[month], is_new=False)
        version = ledger.version(month)
        _require_closable(ledger, month)
        _note_unpublished_draft(ledger, month)
        database = scratch / DATABASE_NAME
        history = history_tables([REGISTRY.name])
        with connect(database) as connection:
            for name, table in history.items():
                create_table(connection, name, declared_columns(table))
                fill_table(connection, ledger, month, table)
            with step("Forming the registry"), serving.head_start(home, scratch / "published"):
                results = form_registry(home, connection, version)
            store_results(connection, data_test_results(connection, results))
            warnings = [
                text for (text,) in connection.execute(f"select message from {_WARNINGS} order by 1").fetchall()
            ]
            rules = [f"rules.{name}" for name in table_names(connection, "rules")]
            tables = [*history, *rules, *closing_marts(), "audit.checks"]
            facts = {
                "month": str(month),
                "version": version.number,
                "version_sha256": version.sha256,
                "warnings": warnings,
            }
            closing = write_record(connection, scratch / "closing", tables, facts)
        commit(ledger.with_closing(closing), closing, ledger.closing_folder(month), scratch / "published")
        return Closure(Ledger.read(home).closings[month], is_new=True)


def form_registry(
    home: Home, connection: Connection, version: Record, restored_seeds: Collection[str] = ()
) -> list[NodeResult]:
    """Build and test the registry's models in a database that so far holds only their history."""
    restore_inputs(connection, version, [REGISTRY.name])
    for mart in _SETTLED_MARTS:
        restore(connection, version, mart, version_marts()[mart])
    nodes = [
        node
        for node in plan_for(home, [BALANCING.name, REGISTRY.name])
        if (node.domain == REGISTRY.name or node.name == "stg_run") and node.name not in restored_seeds
    ]
    results = build(connection, nodes)
    raise_refusals_and_failures(connection, results)
    return results


def _require_closable(ledger: Ledger, month: Month) -> None:
    if ledger.closings and month < max(ledger.closings):
        raise TengerimError(
            f"Months close in order, and {max(ledger.closings)} is already closed, so {month} cannot be."
        )
    if month != ledger.next_to_close:
        raise TengerimError(f"Months close in order. Close {ledger.next_to_close} before {month}.")
    if reasons := staleness(ledger, month):
        raise TengerimError(
            f"{month} is stale and cannot be closed: {'; '.join(reasons)}. Settle and publish {month} again first."
        )


def _note_unpublished_draft(ledger: Ledger, month: Month) -> None:
    draft = all_drafts(ledger.home).get(month)
    if draft and draft_state(ledger, month, draft)[0] == READY:
        note(f"The draft of {month} has changes that are not published. The registry is formed without them (§137).")
