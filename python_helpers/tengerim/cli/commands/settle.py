from tengerim.cli.options import DEFAULT_HOME, HomeOption, InputFolder, MonthOption
from tengerim.home import Home


def settle(folder: InputFolder, month: MonthOption, home: HomeOption = DEFAULT_HOME) -> None:
    """Load a month's inputs, then build and check its draft."""
    from tengerim import settlement
    from tengerim.summary import show_summary

    show_summary(settlement.settle(Home(home), folder, month))
