"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from tengerim.months import Month

DEFAULT_HOME = Path("warehouse")


def parse_month(text: str) -> Month:
    try:
        return Month.parse(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


HomeOption = Annotated[
    Path, typer.Option("--home", envvar="TENGERIM_HOME", metavar="DIR", help="The folder that holds the warehouse.")
]
MonthOption = Annotated[Month, typer.Option("--month", parser=parse_month, metavar="YYYY-MM", help="The month.")]
InputFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of input tables.")]
