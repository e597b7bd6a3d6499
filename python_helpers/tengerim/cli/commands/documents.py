"""The commands that write documents, or compare one."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import (
    DEFAULT_HOME,
    HomeOption,
    MonthOption,
    as_wrong_usage,
    day_option,
    month_option,
    open_warehouse,
)
from tengerim.core.months import Month
from tengerim.language.messages import tr
from tengerim.language.terms import Language

if TYPE_CHECKING:
    from tengerim.documents.check import Checked
    from tengerim.documents.export import Exported
    from tengerim.reconcile.bills import BillCheck
    from tengerim.reconcile.reconciliation import Reconciliation
    from tengerim.report.trends import Trends
    from tengerim.report.writing import Report


def export_command(
    month: MonthOption,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put the month's folder of workbooks.")],
    language: Annotated[Language, typer.Option("--lang", help="The documents' language.")] = Language.RU,
    draft: Annotated[bool, typer.Option("--draft", help="Write the month's draft, marked as one.")] = False,
    subject: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Write only this subject's statement; may be repeated.")
    ] = None,
    home: HomeOption = DEFAULT_HOME,
    version: Annotated[int | None, typer.Option(min=1, metavar="V", help="By default, the latest.")] = None,
) -> "Answer[Exported]":
    """Write the official documents of a published month as workbooks."""
    from tengerim.presenting.documents import show_exported

    done = open_warehouse(home).export(
        month, out, draft=draft, subjects=subject or (), language=language, version=version
    )
    return Answer(done, show_exported)


def check_command(
    month: MonthOption,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put the folder of Data Docs and doubts.")],
    draft: Annotated[
        bool, typer.Option("--draft", help="Check the draft. This is the default where the month has one.")
    ] = False,
    version: Annotated[int | None, typer.Option(metavar="V", help="Check this published version.")] = None,
    language: Annotated[Language, typer.Option("--lang", help="The workbook's language.")] = Language.RU,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Checked]":
    """Write a month's Data Docs and a workbook of its doubts. Exits with 1 if a doubt is open or a check fails."""
    from tengerim.presenting.documents import show_checked

    return Answer(open_warehouse(home).check(month, out, draft=draft, version=version, language=language), show_checked)


def report_command(
    month: Annotated[Month | None, month_option("--month", help="The month.")] = None,
    language: Annotated[Language, typer.Option("--lang", help="The language that the page opens in.")] = Language.RU,
    draft: Annotated[bool, typer.Option("--draft", help="Show the draft even if the month is published.")] = False,
    home: HomeOption = DEFAULT_HOME,
    subject: Annotated[
        str | None, typer.Option(metavar="ID", help="Write a page that holds only this subject's figures.")
    ] = None,
    first: Annotated[Month | None, month_option("--from", help="Show trends from this month instead.")] = None,
    last: Annotated[Month | None, month_option("--to", help="The last month of the trends.")] = None,
) -> "Answer[Report] | Answer[Trends]":
    """Write a month, or trends over months, as one page with charts that opens offline, and print its path."""
    from tengerim.presenting.documents import show_report, show_trends

    if first and last and not (month or draft):
        return Answer(open_warehouse(home).trends(first, last, subject=subject, language=language), show_trends)
    if first or last or not month:
        raise typer.BadParameter(tr("give --month, or --from and --to for published months"))
    return Answer(open_warehouse(home).report(month, draft=draft, subject=subject, language=language), show_report)


def reconcile_command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A statement, another bill or the registry, as a workbook or CSV.")
    ],
    subject: Annotated[str, typer.Option(metavar="ID", help="Whose it is: an id, a BIN or a name.")],
    month: MonthOption,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.xlsx", help="Also write an objection with the differences.")
    ] = None,
    language: Annotated[
        Language, typer.Option("--lang", help="The language of the listing and the workbook.")
    ] = Language.RU,
    zone: Annotated[str | None, typer.Option(metavar="NAME", help="The statement covers only this zone.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Read only this sheet of the file.")] = None,
    draft: Annotated[bool, typer.Option("--draft", help="Compare with the draft of a published month.")] = False,
    home: HomeOption = DEFAULT_HOME,
    in_full: Annotated[bool, typer.Option("--all", help="List and derive every hour that differs.")] = False,
    bill: Annotated[
        str | None, typer.Option(metavar="NAME", help="Which bill it is, where its columns do not tell.")
    ] = None,
    published_on: Annotated[
        date | None, day_option("--published-on", help="The day the centre published it, for the objection.")
    ] = None,
) -> "Answer[Reconciliation | BillCheck]":
    """Compare a statement, another bill or the registry with our figures. Exits with 1 if they differ."""
    from tengerim.presenting.reconciliation import show_reconciliation
    from tengerim.reconcile.objection import require_fit_name

    if out:
        with as_wrong_usage("--out"):
            require_fit_name(out, file)
    found = open_warehouse(home).reconcile(
        file,
        subject,
        month,
        draft=draft,
        zone=zone,
        sheet=sheet,
        derive_all=in_full,
        out=out,
        language=language,
        bill=bill,
        published_on=published_on,
    )
    return Answer(found, partial(show_reconciliation, in_full=in_full, out=out))
