from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption
from tengerim.home import Home


def _stated(reason: str | None) -> str | None:
    if reason is not None and not reason.strip():
        raise typer.BadParameter("give the reason, which is stored with the version")
    return reason


def publish(
    month: MonthOption,
    accept_drift: Annotated[
        str | None,
        typer.Option(metavar="REASON", callback=_stated, help="Publish despite a blocking drift, and record why."),
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Run the quality gate on a month's draft, and make it the month's next version."""
    from tengerim.ledger import publishing, reports

    reports.show_publication(Home(home), publishing.publish(Home(home), month, accept_drift))
