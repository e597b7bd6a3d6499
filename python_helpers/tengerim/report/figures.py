"""Reads all that the page shows of a month."""

from typing import Any

from tengerim.core.sql import Row, rows, table_names
from tengerim.engine.session import Session
from tengerim.ledger.catalog import Ledger
from tengerim.report import queries, subject_queries
from tengerim.report.packing import pack_bills
from tengerim.report.warnings import read_open_doubts, read_warnings, worded_checks
from tengerim.serving.access import seen_by
from tengerim.workflows.amounts import BALANCING
from tengerim.workflows.diff import diff
from tengerim.workflows.editions import Source
from tengerim.workflows.stamp import Stamp

_QUERIES = (
    queries.MARKET
    | queries.BILLS
    | queries.REGISTRY
    | queries.SINGLE_BUYER
    | queries.CAPACITY
    | subject_queries.COSTS
    | {"dearest_objects": subject_queries.dearest_objects()}
)
# Each of these has a row's own subject in subject_id, and no other.
_BY_SUBJECT = (
    *("subjects", "bill_items", "invoices", "positions", "wholesale", "capacity_producers", "capacity_consumers"),
    *("plant_trades", "costs", "losses", "dearest_hours"),
)


def read_figures(session: Session, source: Source, subject_id: str | None = None) -> dict[str, Any]:
    """With a subject, only its own figures and what is open to all."""
    connection, stamp = source.connection, source.stamp
    figures = _everyones(source) if subject_id is None else _one_subjects(session, source, subject_id)
    changes = _changes(session, stamp)
    if changes and subject_id is not None:
        own = [net for net in changes["nets"] if net["subject_id"] == subject_id]
        changes = {"old_version": changes["old_version"], "nets": own}
    return {
        **figures,
        "warnings": read_warnings(connection, stamp.month, subject_id),
        "open_doubts": read_open_doubts(source, subject_id),
        "month": str(stamp.month),
        "days": stamp.month.days,
        "is_draft": stamp.is_draft,
        "is_own": stamp.is_own,
        "is_for_one_subject": subject_id is not None,
        "changes": changes,
    }


def _everyones(source: Source) -> dict[str, Any]:
    month = {"month": source.stamp.month.first_day}
    figures = {name: rows(source.connection, query, month) for name, query in _QUERIES.items() if name != "warnings"}
    figures |= {name: _audit(source, name) for name in queries.AUDIT}
    bills = pack_bills(source.connection, source.stamp.month)
    return figures | bills | {"checks": worded_checks(figures["checks"], table_names(source.connection, "marts"))}


def _one_subjects(session: Session, source: Source, subject_id: str) -> dict[str, Any]:
    """The queries choose what the page shows, and the marts' declarations decide what they can reach."""
    month = {"month": source.stamp.month.first_day}
    own = {name: f"from ({_QUERIES[name]}) where subject_id = $subject" for name in _BY_SUBJECT}
    own |= subject_queries.OWN_ROWS_ONLY
    with seen_by(source.connection, session.marts, subject_id) as seen:
        return {
            **{name: [] for name in (*_QUERIES, *queries.AUDIT)},
            **{name: rows(seen, query, month) for name, query in queries.OPEN_TO_ALL.items()},
            **{name: rows(seen, query, month | {"subject": subject_id}) for name, query in own.items()},
            **{name: _audit(source, name) for name in ("version", "check_counts")},
            **pack_bills(seen, source.stamp.month, subject_id),
        }


def _audit(source: Source, name: str) -> list[Row]:
    stamp = source.stamp
    parameters = {"month": stamp.month.first_day, "version": stamp.version}
    return [] if stamp.is_draft else rows(source.connection, queries.AUDIT[name], parameters)


def _changes(session: Session, stamp: Stamp) -> Row | None:
    """A version is compared with the one before it, and a draft with the latest. None where there is no such one."""
    if stamp.version == 1 or Ledger.read(session).latest(stamp.month) is None:
        return None
    difference = diff(session, stamp.month, new=stamp.version or "draft")
    return {
        "old_version": difference.old,
        "found": difference.found,
        "nets": [
            {
                "subject_id": move.subject_id,
                "name": move.name or "",
                "old": move.before,
                "new": move.after,
                "change": move.change,
            }
            for move in difference.moves
            if move.market == BALANCING
        ],
        "inputs": [
            {"name": table.name, "added": table.added, "removed": table.removed, "changed": table.changed}
            for table in difference.inputs
        ],
        "history": difference.history,
    }
