"""The commands that write inputs: empty ones, made-up ones, and the demo's."""

import os
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import DEFAULT_HOME, EngineOption, HomeOption, MonthOption, month_option, open_session
from tengerim.core.domains import BALANCING, OPTIONAL_DOMAINS
from tengerim.core.months import Month
from tengerim.engine.session import Engine
from tengerim.home.folders import Home
from tengerim.home.journal import Call, recorded
from tengerim.language.messages import figure, tr
from tengerim.presenting.console import note, say, show_table

if TYPE_CHECKING:
    from tengerim.demo.run import Outcome


class _Form(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"


def template_command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the tables to.")],
    home: HomeOption = DEFAULT_HOME,
    form: Annotated[
        _Form, typer.Option("--format", help="A CSV file for each table, or one workbook that holds them all.")
    ] = _Form.CSV,
    month: Annotated[Month | None, month_option("--month", help="The month that the workbook is for.")] = None,
    own: Annotated[
        bool, typer.Option("--own", help="Only what a subject or a provider needs for its own month.")
    ] = False,
    source: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="PATH",
            help="Last month's workbook or home, or the centre's workbook, to fill in what it has.",
        ),
    ] = None,
    example: Annotated[bool, typer.Option("--example", help="Fill the workbook in for a made-up provider.")] = False,
) -> None:
    """Write empty input tables to fill in. A table that the folder already has is left as it is."""
    if source and example:
        raise typer.BadParameter(tr("give either --from or --example"))
    if form is _Form.CSV:
        if source or example:
            option = "--from" if source else "--example"
            raise typer.BadParameter(tr("{option} fills in a workbook, so it needs --format xlsx", option=option))
        _write_tables(folder, own)
    elif month is None:
        raise typer.BadParameter(tr("--format xlsx needs --month, for the days of its grids"))
    else:
        _write_workbook(folder, month, own, source, example)


def _write_tables(folder: Path, own: bool) -> None:
    from tengerim.template.csv_tables import needed_tables, write_templates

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


def _write_workbook(folder: Path, month: Month, own: bool, source: Path | None, example: bool) -> None:
    from tengerim.template.workbook import write_workbook

    done = write_workbook(folder, month, own=own, source=source, example=example)
    say(tr("Wrote {path}. Its first sheet says what to fill in.", path=done.path))
    say(tr("Every month needs the sheets {sheets}.", sheets=", ".join(done.needed_sheets)))
    if source:
        say(
            tr(
                "Taken from {file}: subjects {subjects}, objects {objects}. The cells that they still need are yellow.",
                file=source.name,
                subjects=done.subjects,
                objects=done.objects,
            )
        )
        if done.needs_plan_fact and source.resolve() != (beside := folder / f"plan_fact{source.suffix}").resolve():
            say(tr("For the plans and readings, copy {file} to {path}.", file=source, path=beside))
    target = f'"{folder if done.needs_plan_fact else done.path}" --month {month}'
    say(tr("Then run: {command}", command=f"tengerim settle {target}"))


_DOMAIN_NAMES = [domain.name for domain in (BALANCING, *OPTIONAL_DOMAINS)]


def _known_domains(names: list[str] | None) -> list[str] | None:
    if unknown := [name for name in names or [] if name not in _DOMAIN_NAMES]:
        raise typer.BadParameter(
            tr("{name} is not one of {domains}", name=repr(unknown[0]), domains=", ".join(_DOMAIN_NAMES))
        )
    return names


@dataclass(frozen=True)
class _Generated:
    month: Month
    folder: Path
    rows: dict[str, int]


def generate_command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the tables into.")],
    month: MonthOption,
    subjects: Annotated[
        int, typer.Option(min=8, metavar="N", help="How many subjects. 30 reach every rule; 600 are a national market.")
    ] = 30,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed and size give one market in every month.")] = 1,
    domain: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            callback=_known_domains,
            help=f"Write only this domain and those it needs; may be repeated. One of {', '.join(_DOMAIN_NAMES)}.",
        ),
    ] = None,
    base_prices: Annotated[
        bool,
        typer.Option(
            help="Without them, the base prices and special tariffs come from the month published two months earlier."
        ),
    ] = True,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace tables that were not generated.")] = False,
    home: HomeOption = DEFAULT_HOME,
    own: Annotated[
        str | None,
        typer.Option(metavar="SUBJECT", help="Write only this subject's or provider's own month, with market_hours."),
    ] = None,
) -> "Answer[_Generated]":
    """Write a made-up month of inputs."""
    from tengerim.generate import make_market, write_market
    from tengerim.workflows.settle import require_covered

    if own and not base_prices:
        raise typer.BadParameter(tr("an own month needs its base prices"), param_hint="--no-base-prices")
    require_covered(month)
    with open_session(home) as session:
        with session.progress.step(tr("Making up the market")):
            market = make_market(month, subjects, seed)
        if own:
            from tengerim.demo.own_month import generate_own_month

            session.progress.note(tr("The whole market is settled first, to find the terms of its hours."))
            rows = generate_own_month(session, market, own, folder, domains=domain or (), overwrite=overwrite)
        else:
            with session.progress.step(tr("Writing the tables")):
                rows = write_market(market, folder, domains=domain or (), base_prices=base_prices, overwrite=overwrite)
    return Answer(_Generated(month, folder, rows), partial(_show_generated, home))


def _show_generated(home: Path, generated: _Generated) -> None:
    month, folder, counts = generated.month, generated.folder, generated.rows
    show_table([tr("table"), tr("rows")], sorted(counts.items()))
    total = figure(sum(counts.values()))
    say(
        "\n"
        + tr(
            "{folder} holds {month} of a made-up market: {count} rows, none of them real.",
            folder=folder,
            month=month,
            count=total,
        )
    )
    command = f'tengerim settle "{folder}" --month {month}' + ("" if home == DEFAULT_HOME else f' --home "{home}"')
    say(tr("Next: {command}", command=command))


def demo_command(home: HomeOption = DEFAULT_HOME, engine: EngineOption = Engine.AUTO) -> "Answer[Outcome]":
    """Take a made-up market through four months, from inputs to closed registries, documents and a report."""
    from tengerim.demo.run import play_story
    from tengerim.presenting.tour import show_tour

    note(tr("This demo makes up a small market: none of its companies or figures is real. It takes a minute or two."))
    with recorded(Home(home), Call("demo", {}, "command")), open_session(home, engine) as session:
        outcome = play_story(session)
    is_implied = Home(home) == Home(DEFAULT_HOME) and "TENGERIM_HOME" not in os.environ
    return Answer(outcome, partial(show_tour, Home(home), "" if is_implied else f' --home "{home}"'))
