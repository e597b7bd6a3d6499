"""What each pair owes on a day."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, rows
from tengerim.engine.session import Session
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import known_parties
from tengerim.ledger.present import present
from tengerim.serving.updating import require_whole
from tengerim.workflows.payments.entering import require_published


@brief
@dataclass(frozen=True)
class Debts:
    """`debts` are rows of `fct_current_debts`, and `claims` the files that were written."""

    as_of: date
    subject: str | None
    debts: list[Row]
    claims: list[Path] = field(default_factory=list)


@contextmanager
def debts_on(
    session: Session, day: date, subject: str | None, *, with_paid: bool
) -> Iterator[tuple[Debts, Ledger, Connection]]:
    """With the database that they were worked out in, where `fct_current_debts` has just these rows."""
    ledger = require_published(require_whole(session))
    subject_id = known_parties(ledger).one(subject) if subject else None
    with present(ledger, session.private_folder(), as_of=day) as at_hand:
        at_hand.build("fct_current_debts")
        connection = at_hand.connection
        if subject_id:
            connection.execute(
                "delete from marts.fct_current_debts where ? not in (debtor_id, creditor_id)", [subject_id]
            )
        if not with_paid:
            connection.execute("delete from marts.fct_current_debts where unpaid = 0 and balance = 0")
        found = rows(connection, "from marts.fct_current_debts order by month, debtor_id, creditor_id")
        yield Debts(day, subject_id, found), ledger, connection
