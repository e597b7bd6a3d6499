"""Enters a file's payments as one entry of the ledger, or none of them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError, TengerimError
from tengerim.core.files import sha256_of
from tengerim.core.results import brief
from tengerim.core.sql import Row, insert_rows, rows
from tengerim.engine.session import Session
from tengerim.intake.payments.reading import read_payments
from tengerim.language.messages import marked, shown, tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.entries import next_entry, now
from tengerim.ledger.parties import known_parties
from tengerim.ledger.present import Present, present
from tengerim.project import read_seed
from tengerim.quality.doubts import require_reasons
from tengerim.serving import updating
from tengerim.workflows.committing import commit_entry
from tengerim.workflows.payments.parties import of_the_market
from tengerim.workflows.payments.repeats import find_repeats, undone_by_the_bank

_JUDGED, _TOTALS = "int_registry__new_payments", "int_registry__new_payment_totals"
_REVERSED = "payment_was_reversed"
_ENTRY = f"""
    create schema entry;
    create table entry.payments as select
        $entry || '-' || source_row as payment_id, debtor_id, creditor_id, paid_on, registry_month, is_penalty, amount,
        given_amount, reference, purpose, $now::timestamp as entered_at
    from intermediate.{_JUDGED} where amount is not null order by source_row
"""


@dataclass(frozen=True)
class PaymentDoubt:
    """Once it is accepted, its payment counts unless it `is_left_out`."""

    code: str
    row: int | None
    message: str
    is_left_out: bool
    accepted_because: str | None

    def worded(self) -> str:
        outcome = tr("then left out") if self.is_left_out else tr("then counted")
        return f"{tr('row {row}', row=str(self.row))}: " * bool(self.row) + f"{self.message} ({self.code}; {outcome})"


class PaymentsInDoubtError(TengerimError):
    """Nothing was entered. `doubts` are the open ones."""

    def __init__(self, file: str, doubts: Sequence[PaymentDoubt]) -> None:
        self.doubts = list(doubts)
        lines = [f"{file}, " * bool(each.row) + each.worded() for each in doubts]
        advice = tr(
            "Mend the file, leave a row out with --skip ROW, or accept a doubt with --accept CODE[:ROW]=REASON."
        )
        super().__init__("\n".join([tr("No payment was entered, since these are in doubt:"), *lines, advice]))


@brief
@dataclass(frozen=True)
class Paid:
    """`payments` were entered, and are rows of `fct_entered_payments`. The other lists are of the file's rows.

    `repeated` were there already, `reversed` were there and have been taken back, and `left_out` were skipped, accepted
    as not counting, or not between two subjects.
    """

    payments: list[Row]
    repeated: list[int]
    reversed: list[int]
    left_out: list[int]
    doubts: list[PaymentDoubt]
    is_dry_run: bool


def pay(session: Session, path: Path, accept: Mapping[str, str], skip: Collection[int], *, dry_run: bool) -> Paid:
    """`accept` has a reason for each doubt that is accepted, by `CODE` or `CODE:ROW`."""
    require_reasons(accept)
    file = read_payments(path)
    if unknown := sorted({*skip} - {given.row for given in file.payments}):
        raise TengerimError(tr("{file} has no payment in row {row}.", file=path.name, row=str(unknown[0])))
    file.payments[:] = [given for given in file.payments if given.row not in skip]
    with updating.writing(session, dry_run=dry_run) as scratch:
        ledger = require_published(Ledger.read(session))
        with present(ledger, scratch / "present") as at_hand:
            connection = at_hand.connection
            at_hand.build("fct_current_debts", "fct_entered_payments")
            given = of_the_market(
                file, path.name, known_parties(ledger), rows(connection, "from marts.fct_current_debts")
            )
            held = rows(connection, "from marts.fct_entered_payments order by entered_at, payment_id")
            _require_none_undone(path.name, given, held)
            repeats = find_repeats(given, held)
            undone = [row for row, earlier in repeats.items() if earlier.get("reversed_at")]
            again = [row for row in undone if _reason(accept, _REVERSED, row)]
            new = [each for each in given if each["source_row"] not in repeats or each["source_row"] in again]
            of_file = _blocking(session, file.notes) if new or not given else []
            doubts = [_doubt(each, accept) for each in [*of_file, *_judge(at_hand, ledger, new)]]
            if unanswered := [doubt for doubt in doubts if not doubt.accepted_because]:
                raise PaymentsInDoubtError(path.name, unanswered)
            payments = rows(connection, "from entry.payments")
            if payments and not dry_run:
                accepted = [{"code": each.code, "row": each.row, "reason": each.accepted_because} for each in doubts]
                facts = {"file": path.name, "file_sha256": sha256_of(path), "accepted": accepted}
                commit_entry(connection, ledger, facts, scratch)
    counted = {*repeats, *(int(payment["payment_id"].partition("-")[2]) for payment in payments)}
    left_out = sorted({*skip, *(each.row for each in file.payments)} - counted)
    return Paid(payments, sorted(repeats.keys() - undone), sorted({*undone} - {*again}), left_out, doubts, dry_run)


def require_published(ledger: Ledger) -> Ledger:
    if not ledger.versions:
        raise TengerimError(tr("Nothing is published in {home}, so it knows of no debts.", home=ledger.home.root))
    return ledger


def _require_none_undone(file: str, given: Sequence[Row], held: Sequence[Row]) -> None:
    cause = marked(
        "says that payment {id} was not carried out. Take it back with `tengerim pay --reverse {id}`, or skip this row"
    )
    if undone := undone_by_the_bank(given, held):
        raise InputRefusedError(Fault(file, row, None, tr(cause, id=each)) for row, each in undone.items())


def _judge(at_hand: Present, ledger: Ledger, new: Sequence[Row]) -> list[Row]:
    """Makes the entry's table, and returns the doubts about each payment and then about all together."""
    connection = at_hand.connection
    insert_rows(connection, "ledger.new_payments", new)
    at_hand.build(_JUDGED)
    connection.execute(_ENTRY, {"entry": str(next_entry(ledger)), "now": now()})
    connection.execute("insert into ledger.entered_payments by name from entry.payments")
    at_hand.rebuild("ledger.entered_payments", _TOTALS, kept=_JUDGED)
    return rows(
        connection,
        f"select *, amount is null as is_left_out from intermediate.{_JUDGED} where code is not null"
        f" union all by name from intermediate.{_TOTALS} order by source_row, code",
    )


def _blocking(session: Session, notes: Sequence[Row]) -> list[Row]:
    """Of the reader's notes. The rest are only said."""
    harmless = {row["code"] for row in read_seed("common", "doubt_codes") if row["blocks"] == "false"}
    for note in notes:
        if note["code"] in harmless:
            session.progress.note(shown(note["message"], note["wording"]))
    return [note | {"source_row": None} for note in notes if note["code"] not in harmless]


def _doubt(found: Row, accept: Mapping[str, str]) -> PaymentDoubt:
    code, row, message = found["code"], found["source_row"], shown(found["message"], found["wording"])
    return PaymentDoubt(code, row, message, bool(found.get("is_left_out")), _reason(accept, code, row))


def _reason(accept: Mapping[str, str], code: str, row: int | None) -> str | None:
    return accept.get(f"{code}:{row}") or accept.get(code)
