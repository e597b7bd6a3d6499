from tengerim.cli.options import DEFAULT_HOME, HomeOption, InputFolder, MonthOption, _AstanaTimeOption, _ThroughOption
from tengerim.home import Home


def settle(
    folder: InputFolder,
    month: MonthOption,
    home: HomeOption = DEFAULT_HOME,
    through: _ThroughOption = None,
    astana_time: _AstanaTimeOption = None,
) -> None:
    """Load a month's inputs, then build and check its draft."""
    from tengerim import settlement
    from tengerim.summary import show_summary

    show_summary(settlement.settle(Home(home), folder, month, through, astana_time or ()))
