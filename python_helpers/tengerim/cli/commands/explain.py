from datetime import datetime
from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption, parse_month
from tengerim.console import say
from tengerim.errors import TengerimError
from tengerim.explain import explain_hour, explain_month
from tengerim.home import Home
from tengerim.months import Month
from tengerim.reading import Edition, database_of_month
from tengerim.sql import connect, scalar


def explain(
    subject: Annotated[str, typer.Option(metavar="ID", help="The subject's id.")],
    day: Annotated[
        datetime | None, typer.Option("--date", formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="The operating day.")
    ] = None,
    hour: Annotated[int | None, typer.Option(min=1, max=24, help="Hour 1 is 00:00-01:00 at UTC+1.")] = None,
    month: Annotated[
        Month | None, typer.Option(parser=parse_month, metavar="YYYY-MM", help="Explain a whole month instead.")
    ] = None,
    draft: Annotated[
        bool | None,
        typer.Option("--draft/--published", help="Which figures. By default the month's draft, where there is one."),
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Show the paragraph, the formula and the numbers behind a subject's hour or month."""
    if (day is None) != (hour is None):
        raise typer.BadParameter("--date and --hour go together.")
    if day and month and Month.of(day) != month:
        raise typer.BadParameter(f"{day:%Y-%m-%d} is not in {month}.")
    period = Month.of(day) if day else month
    if period is None:
        raise typer.BadParameter("Give --date and --hour, or --month.")
    editions = {True: [Edition.DRAFT], False: [Edition.PUBLISHED], None: list(Edition)}[draft]
    database, edition = database_of_month(Home(home), period, editions)
    with connect(database, read_only=True) as connection:
        known = "select name from marts.dim_subjects where month = ? and subject_id = ?"
        if (name := scalar(connection, known, [period.first_day, subject])) is None:
            raise TengerimError(f"There is no subject {subject} in {period}. marts.dim_subjects lists their ids.")
        if day and hour:
            when = f"{day:%Y-%m-%d}, hour {hour} ({hour - 1:02}:00-{hour:02}:00 at UTC+1)"
            explanations = explain_hour(connection, subject, day.date(), hour)
        else:
            when, explanations = str(period), explain_month(connection, subject, period)
    say(f"{subject}, {name}: {when}, from {edition.value}.")
    say("Results are rounded to the places shown, with ties away from zero.")
    say("\n" + ("\n\n".join(map(str, explanations)) or "The subject has nothing to settle in that period."))
