"""The commands that show where the months stand, and check them."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import (
    DEFAULT_HOME,
    EngineOption,
    HomeOption,
    MonthOption,
    open_warehouse,
)
from tengerim.core.arguments import as_version
from tengerim.engine.session import Engine
from tengerim.language.messages import tr

if TYPE_CHECKING:
    from tengerim.workflows.diff import Difference
    from tengerim.workflows.status import MonthStatus
    from tengerim.workflows.verify import Verdict


def status_command(home: HomeOption = DEFAULT_HOME) -> "Answer[list[MonthStatus]]":
    """Show each month's draft and versions, and whether it is closed, stale or withdrawn."""
    from tengerim.presenting.ledger import show_overview

    warehouse = open_warehouse(home)
    return Answer(warehouse.status(), partial(show_overview, warehouse.home))


def _version_or_draft(text: str | None) -> str | None:
    if text not in (None, "draft") and not (text and text.isdecimal() and int(text) > 0):
        raise typer.BadParameter(tr("{text} is neither a version's number nor `draft`", text=repr(text)))
    return text


def diff_command(
    month: MonthOption,
    old: Annotated[
        int | None, typer.Option("--from", min=1, metavar="V", help="By default, the version just before --to.")
    ] = None,
    new: Annotated[
        str | None,
        typer.Option(
            "--to",
            metavar="V|draft",
            callback=_version_or_draft,
            help="By default the draft, or the latest version once the draft is published.",
        ),
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Difference]":
    """Show who pays more or less, and which inputs changed. Exits with 1 if anything differs."""
    from tengerim.presenting.ledger import show_difference

    difference = open_warehouse(home).diff(month, old=old, new="draft" if new == "draft" else as_version(new))
    return Answer(difference, show_difference)


def verify_command(
    month: MonthOption,
    version: Annotated[int | None, typer.Option(min=1, metavar="V", help="By default, the latest.")] = None,
    home: HomeOption = DEFAULT_HOME,
    engine: EngineOption = Engine.AUTO,
) -> "Answer[Verdict]":
    """Check a version's hashes, recompute it from its stored inputs and compare. Exits with 1 if anything differs."""
    from tengerim.presenting.ledger import show_verdict

    return Answer(open_warehouse(home, engine).verify(month, version=version), show_verdict)
