from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tengerim._wording import tr
from tengerim.cli.options import DEFAULT_HOME, HomeOption, parse_month
from tengerim.console import say
from tengerim.months import Month


class _Form(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"


def template(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the tables to.")],
    home: HomeOption = DEFAULT_HOME,
    form: Annotated[
        _Form, typer.Option("--format", help="A CSV file for each table, or one workbook that holds them all.")
    ] = _Form.CSV,
    month: Annotated[
        Month | None, typer.Option(parser=parse_month, metavar="YYYY-MM", help="The month that the workbook is for.")
    ] = None,
    own: Annotated[
        bool, typer.Option("--own", help="Only what a subject or a provider needs for its own month.")
    ] = False,
    plan_fact: Annotated[
        Path | None,
        typer.Option(
            "--from", metavar="FILE", help="The centre's plan-and-fact workbook, to take subjects and objects from."
        ),
    ] = None,
) -> None:
    """Write empty input tables to fill in. A table that the folder already has is left as it is."""
    if form is _Form.CSV:
        if plan_fact:
            raise typer.BadParameter(tr("--from fills in a workbook, so it needs --format xlsx"))
        _write_tables(folder, own)
    elif month is None:
        raise typer.BadParameter(tr("--format xlsx needs --month, for the days of its grids"))
    else:
        _write_workbook(folder, month, own, plan_fact)


def _write_tables(folder: Path, own: bool) -> None:
    from tengerim.intake.templates import needed_tables, write_templates

    written, kept = write_templates(folder, own=own)
    say(tr("Wrote {count} empty tables to {folder}.", count=len(written), folder=folder))
    if kept:
        say(tr("Left as they are: {tables}.", tables=", ".join(table.name for table in kept)))
    needed = ", ".join(table.name for table in needed_tables(own=own))
    say(tr("Every month needs {tables}. A table with only its header counts as empty.", tables=needed))
    say(
        tr(
            "Only a month with no producer and no special tariff can do without tariffs. base_prices can be left out "
            "once the single buyer's prices of two months earlier are published in this home."
        )
    )


def _write_workbook(folder: Path, month: Month, own: bool, plan_fact: Path | None) -> None:
    from tengerim.documents._template import write_workbook

    done = write_workbook(folder, month, own=own, plan_fact=plan_fact)
    say(tr("Wrote {path}. Its first sheet says what to fill in.", path=done.path))
    say(tr("Every month needs the sheets {sheets}.", sheets=", ".join(done.needed_sheets)))
    if plan_fact:
        say(
            tr(
                "Taken from {file}: subjects {subjects}, objects {objects}. The cells that they still need are yellow.",
                file=plan_fact.name,
                subjects=done.subjects,
                objects=done.objects,
            )
        )
        if plan_fact.resolve() != (beside := folder / f"plan_fact{plan_fact.suffix}").resolve():
            say(tr("For the plans and readings, copy {file} to {path}.", file=plan_fact, path=beside))
    target = f'"{folder if plan_fact else done.path}" --month {month}'
    say(tr("Then run: {command}", command=f"tengerim settle {target}"))
