from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption
from tengerim.home import Home


def close(month: MonthOption, home: HomeOption = DEFAULT_HOME) -> None:
    """Form the offset registry from a month's latest version, and freeze its prices. This cannot be undone."""
    from tengerim.ledger import closing, reports

    reports.show_closure(closing.close(Home(home), month))
