from tengerim.cli.options import DEFAULT_HOME, HomeOption, InputFolder, MonthOption
from tengerim.console import say
from tengerim.home import Home


def load(folder: InputFolder, month: MonthOption, home: HomeOption = DEFAULT_HOME) -> None:
    """Check a month's inputs and land them as dbt sources."""
    from tengerim import settlement

    draft = settlement.load(Home(home), folder, month)
    say(f"{month} is loaded into {draft}.")
    say(f"To settle it, run `dbt build` in the project with TENGERIM_HOME={draft.parent}")
