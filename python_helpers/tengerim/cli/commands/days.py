"""The commands of the days after a month is settled: deadlines, objections, payments and debts."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption, day_option, open_warehouse, reasons
from tengerim.language.messages import tr
from tengerim.language.terms import document_language
from tengerim.presenting.rows import RowFormat

if TYPE_CHECKING:
    from tengerim.workflows.deadlines import Calendar
    from tengerim.workflows.objections import Objections
    from tengerim.workflows.payments.debts import Debts
    from tengerim.workflows.payments.entering import Paid
    from tengerim.workflows.payments.reversing import Reversed

_Rows = Annotated[RowFormat, typer.Option("--format", help="For people, or CSV or JSON for programs.")]


def calendar_command(
    month: MonthOption,
    published_on: Annotated[
        date | None, day_option("--published-on", help="Count from this day of publication, not from the ledger's.")
    ] = None,
    subject: Annotated[str | None, typer.Option(metavar="ID", help="Show only this subject's deadlines.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE.ics", help="Also write them as a calendar file.")] = None,
    output: _Rows = RowFormat.TABLE,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Calendar]":
    """List a month's deadlines: the paragraph, who acts, and whether it is done or late."""
    from tengerim.presenting.days import show_calendar

    found = open_warehouse(home).calendar(month, published_on=published_on, subject=subject, out=out)
    return Answer(found, partial(show_calendar, output))


def objection_command(
    month: MonthOption,
    subject: Annotated[str | None, typer.Option(metavar="ID", help="Who objects: an id, a BIN or a name.")] = None,
    text: Annotated[str | None, typer.Option("--text", metavar="TEXT", help="Record this objection.")] = None,
    file: Annotated[Path | None, typer.Option("--file", metavar="FILE", help="A file to keep with it.")] = None,
    received_on: Annotated[date | None, day_option("--received-on", help="The day it came, if not today.")] = None,
    reject: Annotated[str | None, typer.Option(metavar="REASON", help="Reject the subject's open objections.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the listed objections' files here.")] = None,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Objections]":
    """Record or reject an objection to a published month (§103). With neither, list the month's objections."""
    from tengerim.presenting.days import show_objections

    warehouse, is_listing = open_warehouse(home), text is None and reject is None
    if (
        (text is None and (file or received_on))
        or (text is not None and reject is not None)
        or (out and not is_listing)
    ):
        raise typer.BadParameter(tr("give --text with its --file and --received-on, or --reject, or --out"))
    if is_listing:
        return Answer(warehouse.objections(month, subject=subject, out=out), show_objections)
    if subject is None:
        raise typer.BadParameter(tr("say whose objection it is"), param_hint="--subject")
    if text is None:
        return Answer(warehouse.reject(month, subject, reject or ""), show_objections)
    return Answer(warehouse.objection(month, subject, text, file=file, received_on=received_on), show_objections)


def pay_command(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A table of payments, or a bank's statement for 1C.")
    ] = None,
    accept: Annotated[
        list[str] | None,
        typer.Option(metavar="CODE[:ROW]=REASON", help="Go on despite this doubt, and record why. May be repeated."),
    ] = None,
    skip: Annotated[list[int] | None, typer.Option(metavar="ROW", help="Leave this row out. May be repeated.")] = None,
    reverse: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Take back this payment, or all of this entry. May be repeated."),
    ] = None,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why. It is kept in the ledger.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be entered, and write nothing.")] = False,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Paid] | Answer[Reversed]":
    """Add a file's payments to the ledger, each once, or reverse a wrong one."""
    from tengerim.presenting.days import show_paid, show_reversed

    if file and not (reverse or reason):
        return Answer(
            open_warehouse(home).pay(file, accept=reasons(accept), skip=skip or (), dry_run=dry_run), show_paid
        )
    if reverse and reason and not (file or accept or skip):
        return Answer(open_warehouse(home).reverse(reverse, reason, dry_run=dry_run), show_reversed)
    raise typer.BadParameter(tr("give a file of payments, or --reverse with its --reason"))


def debts_command(
    as_of: Annotated[date | None, day_option("--as-of", help="The day; by default, today.")] = None,
    subject: Annotated[str | None, typer.Option(metavar="ID", help="Only what this subject owes or is owed.")] = None,
    with_paid: Annotated[bool, typer.Option("--all", help="Also list the debts that are paid.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a claim for each overdue debt here.")] = None,
    output: _Rows = RowFormat.TABLE,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Debts]":
    """Show what each pair owes on a day, with the days overdue and the penalty."""
    from tengerim.presenting.days import show_debts

    warehouse = open_warehouse(home)
    found = warehouse.debts(as_of=as_of, subject=subject, with_paid=with_paid, out=out, language=document_language())
    return Answer(found, partial(show_debts, output))
