"""Works out the marts that follow the whole ledger: debts, entered payments, objections and deadlines.

It runs the registry's own models, as the closing of a month after the last one would, but forms no pairs.
"""

import hashlib
import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from importlib.metadata import version as installed_version
from pathlib import Path

from tengerim.core.domains import BALANCING, REGISTRY
from tengerim.core.months import Month, astana_day
from tengerim.core.sql import Connection, Row, insert_rows, scratch_database
from tengerim.engine.plan.nodes import Node, follows_ledger, with_ancestors, with_descendants
from tengerim.engine.run.building import build
from tengerim.engine.run.contracts import create_missing_marts
from tengerim.engine.run.failures import raise_failures
from tengerim.home.folders import DATABASE_NAME
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.closed_rules import keep_rules
from tengerim.ledger.entries import entered_rows
from tengerim.ledger.history import fill_table
from tengerim.ledger.records import Record, create_table, declared_columns
from tengerim.ledger.restoring import declared_inputs
from tengerim.project import declared_sources

_THIS_MONTHS_PAIRS = "fct_offset_registry"
REJECTION = {"objection_id": "integer", "reason": "varchar", "answered_at": "timestamp"}


@dataclass(frozen=True)
class Present:
    """A scratch database with the history that the models read."""

    connection: Connection
    nodes: Sequence[Node]

    def build(self, *names: str) -> None:
        """These models, and all that they read."""
        self._build(with_ancestors(self.nodes, lambda node: node.name in names))

    def rebuild(self, source: str, name: str, kept: str) -> None:
        """After a source has changed: a model, and all between the two but the model that is `kept`."""
        others = [node for node in self.nodes if node.name != kept]
        needed = with_ancestors(self.nodes, lambda node: node.name == name)
        built = {node.name for node in with_ancestors(self.nodes, lambda node: node.name == kept)}
        moved = {node.name for node in with_descendants(others, lambda node: source in node.sources)}
        self._build([node for node in needed if node.name in moved or node.name not in built])

    def _build(self, nodes: Sequence[Node]) -> None:
        raise_failures(self.connection, build(self.connection, nodes))


@contextmanager
def present(
    ledger: Ledger, folder: Path, *, as_of: date | None = None, months: Collection[Month] | None = None
) -> Iterator[Present]:
    """Debts stand at `as_of`, or at the last payment. Deadlines are those of `months`, or of all that are published."""
    months = [*ledger.versions] if months is None else months
    month, nodes = max([*ledger.stored_months, *months]).plus(1), _nodes(ledger)
    folder.mkdir(parents=True, exist_ok=True)
    with scratch_database(folder / DATABASE_NAME) as connection:
        _land_sources(connection, ledger, month, {source for node in nodes for source in node.sources})
        # An own month is never closed, and its invoices are owed once it is published.
        owing = [*ledger.closings, *(each for each, versions in ledger.versions.items() if versions[-1].is_own)]
        last_closed = max(owing, default=None) or min([*ledger.stored_months, *months]).plus(-1)
        insert_rows(connection, "ledger.asked_day", [{"as_of_date": as_of, "last_closed_month": last_closed.first_day}])
        insert_rows(connection, "ledger.month_events", [_events(ledger, each) for each in months])
        _land_answers(connection, ledger)
        create_missing_marts(connection, {"": ledger.marts[f"marts.{_THIS_MONTHS_PAIRS}"]})
        yield Present(connection, nodes)


def present_digest(ledger: Ledger) -> str:
    """Changes whenever those marts may."""
    records = sorted(record.sha256 for record in ledger.records.values())
    models = [node.sql for node in _nodes(ledger)]
    return hashlib.sha256(json.dumps([records, models, installed_version("holidays")]).encode()).hexdigest()


def _nodes(ledger: Ledger) -> list[Node]:
    plan = ledger.session.nodes([BALANCING.name, REGISTRY.name])
    return with_ancestors([node for node in plan if node.name != _THIS_MONTHS_PAIRS], follows_ledger)


def _land_sources(connection: Connection, ledger: Ledger, month: Month, sources: Collection[str]) -> None:
    """The rules are those of the latest month. Its other inputs count as history, like every earlier month's."""
    history = {f"ledger.{table['name']}": table for _, table in declared_sources("_ledger.yml")}
    tables: Mapping[str, Mapping[str, str]] = declared_inputs() | {
        name: declared_columns(table) for name, table in history.items()
    }
    connection.begin()
    for name in tables.keys() & sources:
        create_table(connection, name, tables[name])
        if name in history:
            fill_table(connection, ledger, month, history[name])
    insert_rows(connection, "raw.run", [{"month": month.first_day}])
    if ledger.versions:
        latest, changes = ledger.version(max(ledger.versions)), "raw.rule_changes"
        keep_rules(connection, latest)
        connection.execute(f"insert into {changes} {latest.select(changes, tables[changes])}")
    connection.commit()


def _events(ledger: Ledger, month: Month) -> Row:
    def day_of(records: Sequence[Record]) -> date | None:
        return astana_day(records[-1].written_at) if records else None

    versions, closing = ledger.versions.get(month, []), ledger.closings.get(month)
    is_own = any(each[-1].is_own for each in ledger.versions.values())
    # An own month's days are not the centre's. Versions up to a withdrawal no longer stand.
    taken_back = max((each.number for each in ledger.withdrawals if each.month == month), default=0)
    standing = [] if is_own else versions[taken_back:]
    before_closing = [each for each in standing if not closing or each.number <= closing.number]
    return {
        "month": month.first_day,
        "is_own": is_own,
        "first_published_on": day_of(standing[:1]),
        "last_published_on": day_of(before_closing),
        "is_republished": len(before_closing) > 1,
        "closed_on": day_of([closing] if closing else []),
        "corrected_on": day_of(standing[1:]),
    }


def _land_answers(connection: Connection, ledger: Ledger) -> None:
    connection.execute(f"insert into ledger.answers by name {entered_rows(ledger, 'entry.rejections', REJECTION)}")
    answers = [
        {"objection_id": number, "version": each.number, "answered_at": each.written_at.replace(tzinfo=None)}
        for each in _versions(ledger)
        for number in each.manifest.get("answers", [])
    ]
    insert_rows(connection, "ledger.answers", answers)


def open_objections(ledger: Ledger, month: Month) -> dict[int, str]:
    """The subject of each, by its number."""
    answered = {number for each in _versions(ledger) for number in each.manifest.get("answers", [])}
    answered |= {number for entry in ledger.entries for number in entry.manifest.get("rejects", [])}
    return {
        number: entry.manifest["subject_id"]
        for number, entry in enumerate(ledger.entries, 1)
        if entry.manifest.get("objects_to") == str(month) and number not in answered
    }


def _versions(ledger: Ledger) -> Iterator[Record]:
    return (each for month in ledger.stored_months for each in ledger.all_versions(month))
