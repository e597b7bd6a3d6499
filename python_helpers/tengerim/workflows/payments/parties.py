"""Finds the debtor and the creditor of each payment in a file."""

from collections.abc import Collection
from itertools import product

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.months import today
from tengerim.core.sql import Row
from tengerim.intake.payments.given import Given, Party
from tengerim.intake.payments.reading import PaymentsFile
from tengerim.language.messages import tr
from tengerim.ledger.parties import Parties


def of_the_market(file: PaymentsFile, name: str, parties: Parties, debts: Collection[Row]) -> list[Row]:
    """Rows for `ledger.new_payments`. A statement's payments to and from outsiders are left out."""
    pairs = {(debt["debtor_id"], debt["creditor_id"]) for debt in debts}
    claims = {(debt[side], debt["unpaid"]) for debt in debts for side in ("debtor_id", "creditor_id")}
    found, faults = [], []
    for given in file.payments:
        debtors, creditors = (_candidates(parties, party) for party in (given.debtor, given.creditor))
        options = list(product(debtors, creditors))
        options = [pair for pair in options if pair in pairs] or options[:1]
        if len(options) > 1:
            ids = "; ".join(" → ".join(pair) for pair in options)
            faults.append(Fault(name, given.row, None, tr("may be a payment of any of {ids}; give the ids", ids=ids)))
        elif options and (options[0][0] != options[0][1] or not file.is_bank_statement):
            found.append(_row(given, *options[0], given.problem))
        elif not file.is_bank_statement:
            sides = (("debtor_id", given.debtor, debtors), ("creditor_id", given.creditor, creditors))
            faults += [Fault(name, given.row, column, _unknown(party)) for column, party, ids in sides if not ids]
        elif not options and (
            given.is_for_balancing or any((each, given.amount) in claims for each in debtors + creditors)
        ):
            debtor, creditor = (debtors or [given.debtor.bin or "?"])[0], (creditors or [given.creditor.bin or "?"])[0]
            found.append(_row(given, debtor, creditor, "payment_of_a_stranger"))
        if not (given.amount or file.is_bank_statement):
            faults.append(
                Fault(name, given.row, "amount", tr("is 0; take a payment back with `tengerim pay --reverse`"))
            )
    if faults:
        raise InputRefusedError(faults)
    return [row for row in found if row["given_amount"]]


def _candidates(parties: Parties, party: Party) -> list[str]:
    """Beside a BIN, a name that no subject has is only the bank's spelling."""
    named = parties.matching(party.named) if party.named else []
    if party.bin is None:
        return named
    return [each for each in parties.with_bin(party.bin) if not named or each in named]


def _unknown(party: Party) -> str:
    if not (party.named or party.bin):
        return tr("is empty; give the subject's id or BIN")
    return tr("{text} is no subject of a published month", text=", ".join(filter(None, [party.named, party.bin])))


def _row(given: Given, debtor_id: str, creditor_id: str, problem: str | None) -> Row:
    said: tuple[str, ...] = ("paid_on", "registry_month", "is_penalty", "reference", "purpose")
    said += ("is_mixed", "says_vat", "is_for_something_else")
    return {
        "source_row": given.row,
        "debtor_id": debtor_id,
        "creditor_id": creditor_id,
        "given_amount": given.amount,
        **{name: getattr(given, name) for name in said},
        "problem": problem,
        "today": today(),
    }
