"""Options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import typer

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month, parse_day
from tengerim.core.progress import Progress
from tengerim.engine.session import Engine, Session
from tengerim.home.folders import Home
from tengerim.language.messages import tr
from tengerim.presenting.console import ProgressPrinter
from tengerim.warehouse import Warehouse

DEFAULT_HOME = Path("warehouse")


def open_warehouse(home: Path, engine: Engine = Engine.AUTO) -> Warehouse:
    return Warehouse(home, engine=engine, handler=ProgressPrinter(), via="command")


def open_session(home: Path, engine: Engine = Engine.AUTO) -> Session:
    """For the few commands that no method of the warehouse stands for."""
    return Session(Home(home), Progress(Home(home).root, ProgressPrinter()), engine)


@contextmanager
def as_wrong_usage(option: str | None = None) -> Iterator[None]:
    """For a method's own check of its arguments, which in a command exits with 2."""
    try:
        yield
    except TengerimError as error:
        raise typer.BadParameter(str(error), param_hint=option) from None


def parse_month(text: str) -> Month:
    try:
        return Month.parse(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


def _day(text: str) -> date:
    try:
        return parse_day(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


def day_option(name: str, *, help: str) -> Any:
    return typer.Option(name, parser=_day, metavar="DATE", help=help)


def month_option(name: str, *, help: str) -> Any:
    return typer.Option(name, parser=parse_month, metavar="YYYY-MM", help=help)


def reasons(given: list[str] | None) -> dict[str, str]:
    """Those of `--accept`, by the names of their doubts."""
    found = {}
    for text in given or []:
        name, _, reason = (part.strip() for part in text.partition("="))
        if not (name and reason):
            raise typer.BadParameter(
                tr("{text} needs a doubt's code, = and a reason", text=text), param_hint="--accept"
            )
        found[name] = reason
    return found


HomeOption = Annotated[
    Path, typer.Option("--home", envvar="TENGERIM_HOME", metavar="DIR", help="The folder that holds the warehouse.")
]
MonthOption = Annotated[Month, month_option("--month", help="The month.")]
InputFolder = Annotated[
    Path, typer.Argument(metavar="DIR", help="The folder of input tables, or one workbook of them.")
]
ThroughOption = Annotated[
    date | None, day_option("--through", help="Take the month only up to this day. It cannot be published.")
]
AstanaTimeOption = Annotated[
    list[str] | None,
    typer.Option(
        "--astana-time", metavar="FILE", help="A file or table whose hours are in Astana time; may be repeated."
    ),
]
EngineOption = Annotated[
    Engine,
    typer.Option(
        "--engine", envvar="TENGERIM_ENGINE", help="With dbt, dbt itself builds even where a compiled plan would do."
    ),
]
