"""A month's deadlines, and where each stands today."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month, today
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, insert_rows, rows, table_names
from tengerim.engine.session import Session
from tengerim.home.drafts import open_draft
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.kinds import has_own_inputs
from tengerim.ledger.parties import known_parties
from tengerim.ledger.present import present
from tengerim.serving.updating import require_whole
from tengerim.workflows.settle import require_covered


@dataclass(frozen=True)
class Deadline:
    """`state` is done, done_late, late, open or, after the day of a step that the ledger does not see, passed.

    One that `is_provisional` is counted from the last day of the step before it.
    """

    month: Month
    step: str
    due_on: date
    paragraph: str
    actor: str
    state: str
    done_on: date | None
    is_provisional: bool


@brief
@dataclass(frozen=True)
class Calendar:
    month: Month
    subject: str | None
    deadlines: list[Deadline]


def calendar(session: Session, month: Month, published_on: date | None, subject: str | None) -> Calendar:
    """With a `subject`, only the steps that it takes, and its own debts decide whether `payment` is done."""
    require_covered(month)
    require_possible_publication(month, published_on)
    ledger = require_whole(session)
    party = (parties := known_parties(ledger)).by_id[parties.one(subject)] if subject else None
    return Calendar(month, party["subject_id"] if party else None, deadlines(ledger, [month], published_on, party))


def require_possible_publication(month: Month, published_on: date | None) -> None:
    if published_on and not month.last_day < published_on <= max(today(), month.plus(6).last_day):
        raise TengerimError(tr("{month} cannot have been published on {day}.", month=month, day=published_on))


def deadlines(
    ledger: Ledger, months: Collection[Month], published_on: date | None = None, party: Row | None = None
) -> list[Deadline]:
    with present(ledger, ledger.session.private_folder(), months=months) as now:
        connection = now.connection
        for month in months:
            _add_from_draft(connection, ledger, month)
        if published_on:
            connection.execute(
                "update ledger.month_events set first_published_on = $day, last_published_on = $day,"
                " is_republished = false",
                {"day": published_on},
            )
        if party:
            for table in ("closed_registries", "recorded_registries"):
                connection.execute(f"delete from ledger.{table} where debtor_id != ?", [party["subject_id"]])
        now.build("fct_deadlines")
        found = map(_deadline, rows(connection, "from marts.fct_deadlines order by due_on, month, position"))
    if not party:
        return list(found)
    return [each for each in found if each.actor in ("subject", party["kind"])]


def first_in_state(found: Collection[Deadline], month: Month, state: str) -> Deadline | None:
    return next((each for each in found if (each.month, each.state) == (month, state)), None)


def _add_from_draft(connection: Connection, ledger: Ledger, month: Month) -> None:
    """A month that is not published yet has its moved days, and its kind, only in its draft."""
    if month in ledger.versions:
        return
    with open_draft(ledger.home, month) as draft:
        inputs = table_names(draft, "raw") if draft else []
        if draft and "moved_days" in inputs:
            moved = rows(
                draft, "select ?::date as source_month, date, is_working from raw.moved_days", [month.first_day]
            )
            insert_rows(connection, "ledger.recorded_moved_days", moved)
        if draft and has_own_inputs(draft):
            connection.execute("update ledger.month_events set is_own = true where month = ?", [month.first_day])


def _deadline(row: Row) -> Deadline:
    due_on, done_on = row["due_on"], row["done_on"]
    if row["is_done"]:
        state = "done_late" if done_on and done_on > due_on else "done"
    else:
        state = "open" if today() <= due_on else "passed" if row["is_done"] is None else "late"
    month = Month.of(row["month"])
    return Deadline(month, row["step"], due_on, row["paragraph"], row["actor"], state, done_on, row["is_provisional"])
