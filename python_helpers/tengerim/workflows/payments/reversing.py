"""Takes back payments that were entered by mistake. Nothing is deleted: the ledger gains an entry."""

from collections.abc import Sequence
from dataclasses import dataclass

from tengerim.core.errors import TengerimError
from tengerim.core.results import brief
from tengerim.core.sql import Row, insert_rows, rows
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.entries import now
from tengerim.ledger.present import present
from tengerim.serving import updating
from tengerim.workflows.committing import commit_entry
from tengerim.workflows.payments.entering import require_published

_STILL_LISTED = """
    select distinct strftime(source_month, '%Y-%m') from ledger.recorded_payments
    semi join (from marts.fct_entered_payments semi join entry.reversals using (payment_id))
        using (debtor_id, creditor_id, paid_on)
    order by 1
"""


@brief
@dataclass(frozen=True)
class Reversed:
    """`payments` are rows of `fct_entered_payments`. There are none if all were reversed before."""

    payments: list[Row]
    is_dry_run: bool


def reverse(session: Session, ids: Sequence[str], reason: str, *, dry_run: bool) -> Reversed:
    """An entry's number stands for all its payments."""
    if not reason.strip():
        raise TengerimError(tr("give the reason, which is kept in the ledger"))
    with updating.writing(session, dry_run=dry_run) as scratch:
        ledger = require_published(Ledger.read(session))
        with present(ledger, scratch / "present") as at_hand:
            connection = at_hand.connection
            at_hand.build("fct_entered_payments")
            held = rows(connection, "from marts.fct_entered_payments order by paid_on, payment_id")
            if unknown := [each for each in ids if not any(_is_named(payment, [each]) for payment in held)]:
                raise TengerimError(
                    tr("There is no payment {id}. marts.fct_entered_payments lists them all.", id=unknown[0])
                )
            payments = [payment for payment in held if _is_named(payment, ids) and not payment["reversed_at"]]
            connection.execute("create schema entry; create table entry.reversals as from ledger.reversals limit 0")
            said = {"reason": reason.strip(), "entered_at": now()}
            insert_rows(
                connection, "entry.reversals", [{"payment_id": each["payment_id"], **said} for each in payments]
            )
            for (month,) in connection.execute(_STILL_LISTED).fetchall():
                session.progress.note(
                    tr(
                        "The folder of {month} lists a payment of that pair and day too, which still counts.",
                        month=month,
                    )
                )
            if payments and not dry_run:
                commit_entry(connection, ledger, {}, scratch)
    return Reversed(payments, dry_run)


def _is_named(payment: Row, ids: Sequence[str]) -> bool:
    return payment["payment_id"] in ids or payment["payment_id"].partition("-")[0] in ids
