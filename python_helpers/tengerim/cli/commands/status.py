from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.home import Home


def status(home: HomeOption = DEFAULT_HOME) -> None:
    """Show each month's draft and versions, and whether it is closed or stale."""
    from tengerim.ledger import overview, reports, serving

    serving.published_database(Home(home))
    reports.show_overview(Home(home), overview.overview(Home(home)))
