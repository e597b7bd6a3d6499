"""What `calendar`, `objection`, `pay` and `debts` print."""

from collections.abc import Sequence
from dataclasses import fields

from tengerim.core.months import Month
from tengerim.core.sql import Row
from tengerim.language.citations import cited
from tengerim.language.messages import localised, tr
from tengerim.language.terms import label
from tengerim.presenting.console import note, say, show_table
from tengerim.presenting.rows import RowFormat, print_rows
from tengerim.workflows.deadlines import Calendar, Deadline
from tengerim.workflows.objections import Objections
from tengerim.workflows.payments.debts import Debts
from tengerim.workflows.payments.entering import Paid
from tengerim.workflows.payments.reversing import Reversed

_ROWS_NAMED = 20
_DEBT_COLUMNS = (
    *("month", "debtor_id", "creditor_id", "as_of_date", "due_date", "amount", "paid", "unpaid", "overpaid"),
    *("days_overdue", "penalty", "penalty_paid", "balance"),
)


def show_calendar(output: RowFormat, calendar: Calendar) -> None:
    if output is RowFormat.CSV:
        names = [each.name for each in fields(Deadline)]
        print_rows(output, names, ([getattr(each, name) for name in names] for each in calendar.deadlines))
        return
    show_table(
        [tr("due date"), tr("step"), tr("paragraph"), tr("who acts"), tr("state"), tr("done on")],
        [
            [
                localised(each.due_on) + " *" * each.is_provisional,
                *(label("step", each.step), cited(each.paragraph), label("actor", each.actor)),
                *(label("progress", each.state), each.done_on and localised(each.done_on)),
            ]
            for each in calendar.deadlines
        ],
    )
    say("\n" + tr("* Counted from the last day of the step before it. If that is done sooner, this is due sooner."))


def show_objections(found: Objections) -> None:
    if not found.objections:
        say(tr("{month} has no objections.", month=found.month))
        return
    show_table(
        [tr("number"), tr("subject"), tr("received"), tr("state"), tr("text"), tr("file"), tr("answer")],
        [
            [
                *(each["objection_id"], each["subject_id"]),
                tr("{day}, late", day=each["received_on"]) if each["is_late"] else localised(each["received_on"]),
                *(label("progress", each["state"]), each["text"], each["file_name"]),
                tr("version {number}", number=number) if (number := each["answered_by_version"]) else each["answer"],
            ]
            for each in found.objections
        ],
    )


def show_paid(paid: Paid) -> None:
    for doubt in paid.doubts:
        note(tr("Accepted: {message} ({reason})", message=doubt.message, reason=doubt.accepted_because))
    _show_payments(paid.payments)
    if paid.is_dry_run:
        say(tr("Dry run, and nothing was written. Payments that would be entered: {count}.", count=len(paid.payments)))
    else:
        say(tr("Payments entered: {count}.", count=len(paid.payments)))
    if paid.repeated:
        say(tr("Already in the ledger, and not counted again: rows {rows}.", rows=_named(paid.repeated)))
    if paid.reversed:
        say(
            tr(
                "Reversed earlier, and not entered again: rows {rows}. To enter one, add --accept"
                " payment_was_reversed:ROW=REASON.",
                rows=_named(paid.reversed),
            )
        )
    if paid.left_out:
        say(tr("Left out, as asked or as not between two subjects: rows {rows}.", rows=_named(paid.left_out)))


def show_reversed(found: Reversed) -> None:
    _show_payments(found.payments)
    if found.is_dry_run:
        say(
            tr("Dry run, and nothing was written. Payments that would be reversed: {count}.", count=len(found.payments))
        )
    else:
        say(tr("Payments reversed: {count}.", count=len(found.payments)))


def show_debts(output: RowFormat, found: Debts) -> None:
    if output is RowFormat.CSV:
        print_rows(output, _DEBT_COLUMNS, ([debt[name] for name in _DEBT_COLUMNS] for debt in found.debts))
    elif found.debts:
        say(tr("Debts on {day}, in tenge without VAT.", day=found.as_of))
        if any(debt["is_member_invoice"] for debt in found.debts):
            say(tr("Only a provider's invoices to its members are with VAT."))
        titles = {
            "debtor_id": tr("debtor"),
            "creditor_id": tr("creditor"),
            "due_date": tr("due date"),
            "amount": tr("by the registry"),
            "paid": tr("paid"),
            "unpaid": tr("unpaid"),
            "days_overdue": tr("days overdue"),
            "penalty": tr("penalty"),
            "penalty_paid": tr("penalty paid"),
            "balance": tr("to pay"),
        }
        body = [[str(Month.of(debt["month"])), *(debt[name] for name in titles)] for debt in found.debts]
        show_table([tr("month"), *titles.values()], body)
    else:
        say(tr("Nothing is owed on {day}.", day=found.as_of))
    if found.claims:
        note(tr("Claims written in {folder}: {count}.", folder=found.claims[0].parents[1], count=len(found.claims)))


def _show_payments(payments: Sequence[Row]) -> None:
    if payments:
        show_table(
            ["id", tr("debtor"), tr("creditor"), tr("day"), tr("tenge"), tr("registry"), tr("penalty")],
            [
                [
                    *(each[name] for name in ("payment_id", "debtor_id", "creditor_id", "paid_on", "amount")),
                    str(Month.of(each["registry_month"])) if each["registry_month"] else tr("the oldest"),
                    tr("yes") if each["is_penalty"] else None,
                ]
                for each in payments
            ],
        )


def _named(rows: Sequence[int]) -> str:
    return ", ".join([*map(str, rows[:_ROWS_NAMED]), *[f"… ({len(rows)})"] * (len(rows) > _ROWS_NAMED)])
