"""The commands that answer a question about a month."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import (
    DEFAULT_HOME,
    EngineOption,
    HomeOption,
    MonthOption,
    as_wrong_usage,
    month_option,
    open_session,
    open_warehouse,
)
from tengerim.core.arguments import as_day
from tengerim.core.months import Month
from tengerim.engine.session import Engine
from tengerim.home.folders import Home
from tengerim.home.journal import Call, recorded
from tengerim.language.messages import tr
from tengerim.language.terms import Language, document_language
from tengerim.presenting.console import note, say
from tengerim.presenting.rows import RowFormat, print_answer

if TYPE_CHECKING:
    from tengerim.documents.forecast import Forecast
    from tengerim.explain.answer import Explained
    from tengerim.workflows.rules import Rules
    from tengerim.workflows.whatif.run import WhatIf


def _for_excel(out: Path | None) -> Path | None:
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise typer.BadParameter(tr("name a file that ends in .xlsx or .csv"))
    return out


def query_command(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="A query. The marts are in the schema `marts`.")],
    draft: Annotated[bool, typer.Option("--draft", help="Read the most recent draft.")] = False,
    output: Annotated[RowFormat, typer.Option("--format", help="How to print the rows.")] = RowFormat.TABLE,
    home: HomeOption = DEFAULT_HOME,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", callback=_for_excel, help="Save all rows for Excel, as xlsx or CSV.")
    ] = None,
) -> "Answer[dict[str, Path]] | None":
    """Run SQL on the published data, or on the most recent draft."""
    from tengerim.workflows.query import answering_query, save_rows
    from tengerim.workflows.query_guard import require_outside

    # The rows are printed as they are fetched, within the call. `Warehouse.query` hands out a relation instead.
    given = {"sql": sql, "draft": draft, "out": out}
    call = Call("query", {name: value for name, value in given.items() if value}, "command")
    with recorded(Home(home), call), open_session(home) as session:
        if out:
            require_outside(out, session.home.root)
        with answering_query(session, sql, draft=draft) as answered:
            if not out:
                print_answer(output, answered, session.private_folder)
                return None
            save_rows(out, answered)
    return Answer({"out": out}, lambda _: note(tr("The rows are in {out}.", out=out)))


def explain_command(
    subject: Annotated[str, typer.Option(metavar="ID", help="The subject's id, BIN or name.")],
    day: Annotated[
        datetime | None,
        typer.Option(
            "--date",
            formats=["%Y-%m-%d", "%d.%m.%Y"],
            metavar="DATE",
            help="The operating day, as 2026-09-01 or 01.09.2026.",
        ),
    ] = None,
    hour: Annotated[int | None, typer.Option(min=1, max=24, help="Hour 1 is 00:00-01:00 at UTC+1.")] = None,
    month: Annotated[Month | None, month_option("--month", help="Explain a whole month instead.")] = None,
    draft: Annotated[
        bool | None,
        typer.Option(
            "--draft/--published",
            help="Which figures. By default the month's draft, unless it is the same as the published version.",
        ),
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Explained]":
    """Show the paragraph, the formula and the numbers behind a subject's hour or month."""
    from tengerim.explain.answer import period_of

    with as_wrong_usage():
        period_of(month, as_day(day), hour)
    explained = open_warehouse(home).explain(subject, month, day=as_day(day), hour=hour, draft=draft)
    return Answer(explained, lambda text: say(str(text)))


def rules_command(
    month: Annotated[
        Month | None,
        month_option("--month", help="By default the home's latest month, or else the present one."),
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Rules]":
    """List the rule parameters in force, with their paragraphs. `rule_changes` and `whatif --set` take these names."""
    from tengerim.presenting.rules import show_rules

    return Answer(open_warehouse(home).rules(month), show_rules)


def _by_name(option: str, given: list[str] | None) -> dict[str, str]:
    values: dict[str, str] = {}
    for text in given or []:
        name, _, value = (part.strip() for part in text.partition("="))
        if not (name and value):
            raise typer.BadParameter(tr("{text} needs a name, = and a value", text=text), param_hint=option)
        if values.setdefault(name, value) != value:
            raise typer.BadParameter(tr("{name} is given two values", name=name), param_hint=option)
    return values


def whatif_command(
    month: MonthOption,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Give a rule parameter this value. `rules` lists them."),
    ] = None,
    joins: Annotated[
        list[str] | None,
        typer.Option("--join", metavar="SUBJECT=PROVIDER", help="Put a subject into a provider's pool."),
    ] = None,
    leaves: Annotated[
        list[str] | None, typer.Option("--leave", metavar="SUBJECT", help="Take a subject out of its pool.")
    ] = None,
    errors: Annotated[
        list[str] | None,
        typer.Option("--error", metavar="SUBJECT=FACTOR", help="Move a subject's plans to scale its errors."),
    ] = None,
    files: Annotated[
        list[Path] | None,
        typer.Option("--with", metavar="FILE", help="Replace the input table that it is named after."),
    ] = None,
    output: Annotated[
        RowFormat, typer.Option("--format", help="CSV has every subject's amount in the balancing market.")
    ] = RowFormat.TABLE,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a workbook (.xlsx) or a page with a chart (.html).")
    ] = None,
    home: HomeOption = DEFAULT_HOME,
    engine: EngineOption = Engine.AUTO,
    additions: Annotated[
        list[Path] | None, typer.Option("--add", metavar="DIR", help="A candidate member's own tables, for --join.")
    ] = None,
    last_month: Annotated[Month | None, month_option("--to", help="Add up all months to this one.")] = None,
) -> "Answer[WhatIf]":
    """Settle a month afresh with and without some changes, and show who gains and loses. Nothing is stored."""
    from tengerim.presenting.whatif import print_csv, show_whatif

    result = open_warehouse(home, engine).whatif(
        month,
        set=_by_name("--set", parameters),
        join=_by_name("--join", joins),
        leave=leaves or [],
        error=_by_name("--error", errors),
        with_files=files or [],
        add=additions or [],
        to=last_month,
        out=out,
        language=document_language(),
    )
    if out:
        note(tr("Written to {path}.", path=out))
    return Answer(result, print_csv if output is RowFormat.CSV else show_whatif)


def forecast_command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder or workbook with the forecast's tables.")],
    month: Annotated[
        Month | None,
        month_option("--month", help="Apply the rules of this month, not of today."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.xlsx", help="Also write the calculations as a workbook.")
    ] = None,
    language: Annotated[Language, typer.Option("--lang", help="The workbook's language.")] = Language.RU,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Forecast]":
    """Work out the annual support tariff and the twelve-month price, with no settled month."""
    from tengerim.presenting.forecast import show_forecast

    found = open_warehouse(home).forecast(folder, month=month, out=out, language=language)
    if out:
        note(tr("The calculations are in {out}.", out=out))
    return Answer(found, show_forecast)
