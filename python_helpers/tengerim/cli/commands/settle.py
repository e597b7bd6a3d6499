from tengerim import settlement
from tengerim.cli.options import DEFAULT_HOME, HomeOption, InputFolder, MonthOption
from tengerim.home import Home
from tengerim.summary import show_summary


def settle(folder: InputFolder, month: MonthOption, home: HomeOption = DEFAULT_HOME) -> None:
    """Load a month's inputs, then build and check its draft."""
    show_summary(settlement.settle(Home(home), folder, month))
