"""The command that starts the local app."""

import sys
from contextlib import suppress
from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.home.folders import Home
from tengerim.language.catalogues import speaking
from tengerim.language.messages import tr
from tengerim.language.terms import Language
from tengerim.presenting.console import note, say


def app_command(
    home: HomeOption = DEFAULT_HOME,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The port; by default, any free one.")] = 0,
    language: Annotated[
        Language | None, typer.Option("--lang", help="By default, the one last chosen in the app, or Russian.")
    ] = None,
) -> None:
    """Do the month's work in a browser. Only this computer can reach it."""
    from tengerim.app.server import serve

    def announce(address: str) -> None:
        say(address)
        sys.stdout.flush()
        with speaking(language or Language.RU):
            note(tr("Tengerim works while this window is open. Its data is in {home}.", home=Home(home).root))

    with suppress(KeyboardInterrupt):
        serve(Home(home), port, language, announce, browser=not no_browser)
