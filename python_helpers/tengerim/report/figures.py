"""Reads all that the page shows of a month."""

from typing import Any

from tengerim.documents.source import Source, Stamp
from tengerim.home import Home
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.diffing import diff
from tengerim.report import queries
from tengerim.report.packing import pack_bills
from tengerim.sql import Row, rows


def read_figures(home: Home, source: Source) -> dict[str, Any]:
    connection, stamp = source.connection, source.stamp
    month: Row = {"month": stamp.month.first_day}
    marts = queries.MARKET | queries.BILLS | queries.REGISTRY | queries.SINGLE_BUYER | queries.CAPACITY
    figures = {name: rows(connection, query, month) for name, query in marts.items()}
    for name, query in queries.AUDIT.items():
        figures[name] = [] if stamp.is_draft else rows(connection, query, month | {"version": stamp.version})
    return {
        **figures,
        **pack_bills(connection, stamp.month),
        "month": str(stamp.month),
        "days": stamp.month.days,
        "is_draft": stamp.is_draft,
        "changes": _changes(home, stamp),
    }


def _changes(home: Home, stamp: Stamp) -> Row | None:
    """A version is compared with the one before it, and a draft with the latest. None where there is no such one."""
    if stamp.version == 1 or Ledger.read(home).latest(stamp.month) is None:
        return None
    difference = diff(home, stamp.month, new=stamp.version or "draft")
    return {
        "old_version": difference.old,
        "found": difference.found,
        "nets": [
            dict(zip(("subject_id", "name", "old", "new", "change"), net, strict=True)) for net in difference.nets
        ],
        "inputs": [
            {"name": table.name, "added": table.added, "removed": table.removed, "changed": table.changed}
            for table in difference.inputs
        ],
        "history": difference.history,
    }
