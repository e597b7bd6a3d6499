from tengerim.cli._formats import Format, FormatOption
from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.home import Home


def status(home: HomeOption = DEFAULT_HOME, output: FormatOption = Format.TABLE) -> None:
    """Show each month's draft and versions, and whether it is closed, stale or withdrawn."""
    from tengerim.ledger import _json, overview, reports, serving

    serving.published_database(Home(home))
    with output.language():
        months = overview.overview(Home(home))
    if output is Format.JSON:
        _json.show_overview(months)
    else:
        reports.show_overview(Home(home), months)
