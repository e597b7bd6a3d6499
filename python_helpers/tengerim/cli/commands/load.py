from tengerim._wording import tr
from tengerim.cli.options import DEFAULT_HOME, HomeOption, InputFolder, MonthOption, _AstanaTimeOption, _ThroughOption
from tengerim.console import say
from tengerim.home import Home


def load(
    folder: InputFolder,
    month: MonthOption,
    home: HomeOption = DEFAULT_HOME,
    through: _ThroughOption = None,
    astana_time: _AstanaTimeOption = None,
) -> None:
    """Check a month's inputs and land them as dbt sources."""
    from tengerim import settlement

    draft = settlement.load(Home(home), folder, month, through, astana_time or ())
    say(tr("{month} is loaded into {draft}.", month=month, draft=draft))
    say(tr("To settle it, run `dbt build` in the project with TENGERIM_HOME={home}", home=draft.parent))
