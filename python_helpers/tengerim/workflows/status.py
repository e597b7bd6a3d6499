"""Where each month stands."""

from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.engine.session import Session
from tengerim.home.drafts import all_drafts, is_built, open_draft
from tengerim.language.messages import Sentence, marked, tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.kinds import Kind, kind_of_draft
from tengerim.ledger.order import out_of_order
from tengerim.ledger.present import open_objections
from tengerim.ledger.records import Record
from tengerim.ledger.staleness import staleness
from tengerim.quality.doubts import open_codes
from tengerim.workflows.deadlines import Deadline, deadlines, first_in_state
from tengerim.workflows.doubting import draft_doubts
from tengerim.workflows.readiness import is_same_as_latest, is_spent, why_outdated

READY, IN_DOUBT = marked("ready to publish"), marked("has open doubts")


@brief
@dataclass(frozen=True)
class MonthStatus:
    """`state` is draft, published, stale, closed or withdrawn. It and `draft` are English in every language."""

    month: Month
    state: str
    draft: str
    latest_version: int | None
    closed_version: int | None
    notes: list[str]
    is_own: bool = False
    draft_through: date | None = None
    draft_wording: str | None = field(default=None, repr=False)
    next_deadline: Deadline | None = None
    overdue: Deadline | None = None


def overview(session: Session) -> list[MonthStatus]:
    ledger, drafts = Ledger.read(session), all_drafts(session.home)
    months = sorted({*ledger.stored_months, *drafts})
    due = deadlines(ledger, [month for month in months if month not in ledger.withdrawn]) if months else []
    return [
        replace(
            _status(ledger, month, drafts.get(month)),
            next_deadline=first_in_state(due, month, "open"),
            overdue=first_in_state(due, month, "late"),
        )
        for month in months
    ]


def draft_state(ledger: Ledger, month: Month) -> tuple[str, list[str]]:
    """The state in English, and why the draft is out of date if it is."""
    state, outdated, _ = _draft_state(ledger, month)
    return state.english, outdated


def _status(ledger: Ledger, month: Month, draft: Path | None) -> MonthStatus:
    latest, closed = ledger.latest(month), ledger.closed_version(month)
    stale = staleness(ledger, month) if latest else []
    unpublished = "withdrawn" if month in ledger.withdrawn else "draft"
    state = "closed" if closed else "stale" if stale else "published" if latest else unpublished
    if latest and is_spent(ledger, month, draft):
        of_draft, outdated, kind = _same_as(latest), list[str](), Kind()
    else:
        of_draft, outdated, kind = _draft_state(ledger, month) if draft else (Sentence("none"), [], Kind())
    notes = out_of_order(ledger, month) if latest else []
    if stale:
        notes.append(
            tr("{month} is stale: {reasons}. Settle and publish it again.", month=month, reasons="; ".join(stale))
        )
    elif outdated:
        notes.append(
            tr(
                "The draft of {month} is out of date: {reasons}. Settle it again.",
                month=month,
                reasons="; ".join(outdated),
            )
        )
    if objecting := sorted({*open_objections(ledger, month).values()}):
        notes.append(tr("{month} has open objections of {subjects}.", month=month, subjects=", ".join(objecting)))
    if month in ledger.withdrawn and (withdrawal := ledger.withdrawal_of(ledger.withdrawn[month][-1])):
        notes.append(tr("{month} was withdrawn: {reason}", month=month, reason=withdrawal.manifest["reason"]))
    return MonthStatus(
        month,
        state,
        of_draft.english,
        latest.number if latest else None,
        closed.number if closed else None,
        notes,
        is_own=latest.is_own if latest else kind.is_own,
        draft_through=kind.through,
        draft_wording=of_draft.wording,
    )


def _same_as(version: Record) -> Sentence:
    return Sentence("same as version {number}", number=version.number)


def _draft_state(ledger: Ledger, month: Month) -> tuple[Sentence, list[str], Kind]:
    with open_draft(ledger.home, month) as connection:
        if connection is None:
            return Sentence("none"), [], Kind()
        if not is_built(connection):
            return Sentence("loaded, not built"), [], Kind()
        kind = kind_of_draft(connection)
        if is_same_as_latest(connection, ledger, month):
            return _same_as(ledger.version(month)), [], kind
        outdated = why_outdated(connection, ledger, month)
        state = IN_DOUBT if open_codes(draft_doubts(connection, ledger, month)) else READY
    if kind.through:
        return Sentence("partial, through {day}", day=kind.through), outdated, kind
    if outdated:
        return Sentence("out of date"), outdated, kind
    return Sentence("part of a market") if kind.is_part_of_market else Sentence(state), [], kind
