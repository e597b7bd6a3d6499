"""Where each month stands."""

from dataclasses import dataclass
from pathlib import Path

from tengerim.drafts import all_drafts, is_settled
from tengerim.home import Home
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.readiness import is_published, why_outdated
from tengerim.ledger.staleness import staleness
from tengerim.months import Month
from tengerim.sql import connect

READY = "ready to publish"


@dataclass(frozen=True)
class MonthStatus:
    month: Month
    state: str
    draft: str
    latest_version: int | None
    closed_version: int | None
    notes: list[str]


def overview(home: Home) -> list[MonthStatus]:
    ledger, drafts = Ledger.read(home), all_drafts(home)
    return [_status(ledger, month, drafts.get(month)) for month in sorted({*ledger.versions, *drafts})]


def _status(ledger: Ledger, month: Month, draft: Path | None) -> MonthStatus:
    latest, closed = ledger.latest(month), ledger.closed_version(month)
    stale = staleness(ledger, month) if latest else []
    state = "closed" if closed else "stale" if stale else "published" if latest else "draft"
    notes = [f"{month} is stale: {'; '.join(stale)}. Settle and publish it again."] if stale else []
    of_draft, outdated = draft_state(ledger, month, draft) if draft else ("none", [])
    if outdated and not stale:
        notes.append(f"The draft of {month} is out of date: {'; '.join(outdated)}. Settle it again.")
    return MonthStatus(
        month, state, of_draft, latest.number if latest else None, closed.number if closed else None, notes
    )


def draft_state(ledger: Ledger, month: Month, draft: Path) -> tuple[str, list[str]]:
    """The state in words, and why the draft is out of date if it is."""
    latest = ledger.latest(month)
    # A month has one draft, so one that is older than its latest version is the draft that was published.
    if latest and draft.stat().st_mtime < latest.written_at.timestamp():
        return f"same as version {latest.number}", []
    if not is_settled(draft):
        return "loaded, not built", []
    with connect(draft, read_only=True) as connection:
        if latest and is_published(connection, ledger, month):
            return f"same as version {latest.number}", []
        outdated = why_outdated(connection, ledger, month)
    return "out of date" if outdated else READY, outdated
