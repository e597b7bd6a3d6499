from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption
from tengerim.console import note, say, step
from tengerim.home import Home
from tengerim.language import Language
from tengerim.reading import Edition


def report(
    month: MonthOption,
    language: Annotated[Language, typer.Option("--lang", help="The language that the page opens in.")] = Language.RU,
    draft: Annotated[bool, typer.Option("--draft", help="Show the draft even if the month is published.")] = False,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Write a month as one page with charts, which opens offline, and print its path."""
    from tengerim.documents.source import open_source
    from tengerim.report.writing import write_report

    editions = [Edition.DRAFT] if draft else [Edition.PUBLISHED, Edition.DRAFT]
    with open_source(Home(home), month, editions, "Run `tengerim settle` first.") as source, step("Writing the page"):
        page = write_report(Home(home), source, language)
    note(f"The page shows {source.stamp}. Open it in a browser:")
    say(str(page))
