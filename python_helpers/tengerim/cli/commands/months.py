"""The commands that take a month from its inputs to its closing."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tengerim.cli.answering import Answer
from tengerim.cli.options import (
    DEFAULT_HOME,
    AstanaTimeOption,
    EngineOption,
    HomeOption,
    InputFolder,
    MonthOption,
    ThroughOption,
    as_wrong_usage,
    month_option,
    open_warehouse,
    reasons,
)
from tengerim.core.months import Month
from tengerim.engine.session import Engine
from tengerim.language.messages import tr

if TYPE_CHECKING:
    from tengerim.workflows.close import Closure
    from tengerim.workflows.publication import Publication
    from tengerim.workflows.settlement import Loaded, Settlement
    from tengerim.workflows.sync import Synced
    from tengerim.workflows.walk import Walk
    from tengerim.workflows.withdraw import Withdrawal


def load_command(
    folder: InputFolder,
    month: MonthOption,
    home: HomeOption = DEFAULT_HOME,
    through: ThroughOption = None,
    astana_time: AstanaTimeOption = None,
    engine: EngineOption = Engine.AUTO,
) -> "Answer[Loaded]":
    """Check a month's inputs and land them as dbt sources."""
    from tengerim.presenting.settlement import show_loaded

    loaded = open_warehouse(home, engine).load(folder, month, through=through, astana_time=astana_time or ())
    return Answer(loaded, show_loaded)


def settle_command(
    folder: InputFolder,
    month: MonthOption,
    home: HomeOption = DEFAULT_HOME,
    through: ThroughOption = None,
    astana_time: AstanaTimeOption = None,
    engine: EngineOption = Engine.AUTO,
    statement: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="The centre's statement, for the prices that an own month lacks."),
    ] = None,
    plan_for_missing: Annotated[
        bool, typer.Option("--plan-for-missing", help="With --through, take the plan for a missing reading.")
    ] = False,
) -> "Answer[Settlement]":
    """Load a month's inputs, then build and check its draft."""
    from tengerim.presenting.settlement import show_settlement

    settled = open_warehouse(home, engine).settle(
        folder,
        month,
        through=through,
        astana_time=astana_time or (),
        statement=statement or (),
        plan_for_missing=plan_for_missing,
    )
    return Answer(settled, show_settlement)


def _reason_for_accepting(reason: str | None) -> str | None:
    if reason is not None and not reason.strip():
        raise typer.BadParameter(tr("give the reason, which is stored with the version"))
    return reason


_Accept = Annotated[
    list[str] | None,
    typer.Option(metavar="CODE[:OBJECT]=REASON", help="Publish despite this doubt, and record why. May be repeated."),
]
_AcceptDrift = Annotated[
    str | None,
    typer.Option(
        metavar="REASON",
        callback=_reason_for_accepting,
        help="Publish despite a drift from the previous month, and record why.",
    ),
]


def publish_command(
    month: MonthOption,
    accept: _Accept = None,
    accept_drift: _AcceptDrift = None,
    home: HomeOption = DEFAULT_HOME,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show all that publishing would do, and write nothing.")
    ] = False,
    engine: EngineOption = Engine.AUTO,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why. It is kept in the ledger.")] = None,
    answers: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="It answers this subject's objections. May be repeated.")
    ] = None,
) -> "Answer[Publication]":
    """Run the quality gate on a month's draft, and make it the month's next version."""
    from tengerim.presenting.ledger import show_publication

    warehouse = open_warehouse(home, engine)
    publication = warehouse.publish(
        month, accept=reasons(accept), accept_drift=accept_drift, dry_run=dry_run, reason=reason, answers=answers or ()
    )
    return Answer(publication, partial(show_publication, warehouse.home))


def run_command(
    root: Annotated[
        Path, typer.Argument(metavar="ROOT", help="Holds a folder or a workbook for each month, named as 2026-09.")
    ],
    first: Annotated[Month, month_option("--from", help="The first month.")],
    last: Annotated[Month, month_option("--to", help="The last month.")],
    accept: _Accept = None,
    accept_drift: _AcceptDrift = None,
    astana_time: AstanaTimeOption = None,
    home: HomeOption = DEFAULT_HOME,
    engine: EngineOption = Engine.AUTO,
) -> "Answer[Walk]":
    """Settle and publish a range of months in order, up to the first that is refused. It closes none."""
    from tengerim.presenting.ledger import show_walk
    from tengerim.workflows.run import months_between

    with as_wrong_usage("--to"):
        months_between(first, last)
    warehouse = open_warehouse(home, engine)
    walk = warehouse.run(
        root, first, last, accept=reasons(accept), accept_drift=accept_drift, astana_time=astana_time or ()
    )
    return Answer(walk, partial(show_walk, warehouse.home))


def refresh_command(
    accept: _Accept = None,
    accept_drift: _AcceptDrift = None,
    home: HomeOption = DEFAULT_HOME,
    engine: EngineOption = Engine.AUTO,
) -> "Answer[Walk]":
    """Settle each stale month again from its stored inputs, and publish it. It closes none."""
    from tengerim.presenting.ledger import show_walk

    warehouse = open_warehouse(home, engine)
    walk = warehouse.refresh(accept=reasons(accept), accept_drift=accept_drift)
    return Answer(walk, partial(show_walk, warehouse.home))


def close_command(
    month: MonthOption,
    home: HomeOption = DEFAULT_HOME,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the nets, pairs and warnings, and write nothing.")
    ] = False,
    engine: EngineOption = Engine.AUTO,
) -> "Answer[Closure]":
    """Form the offset registry from a month's latest version, and freeze its prices. This cannot be undone."""
    from tengerim.presenting.closure import show_closure

    return Answer(open_warehouse(home, engine).close(month, dry_run=dry_run), show_closure)


def _reason_for_withdrawing(reason: str) -> str:
    if not reason.strip():
        raise typer.BadParameter(tr("give the reason, which is kept in the ledger"))
    return reason


def withdraw_command(
    month: MonthOption,
    reason: Annotated[
        str, typer.Option(metavar="TEXT", callback=_reason_for_withdrawing, help="Why. It is kept in the ledger.")
    ],
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Withdrawal]":
    """Take back a published month that was never closed. BI no longer sees it, and the ledger keeps its versions."""
    from tengerim.presenting.ledger import show_withdrawal

    return Answer(open_warehouse(home).withdraw(month, reason), show_withdrawal)


def sync_command(
    url: Annotated[str, typer.Argument(metavar="URL", help="The database, as postgresql://user@host/database.")],
    afresh: Annotated[
        bool, typer.Option("--afresh", help="Load every row again, even if another home was synced there.")
    ] = False,
    home: HomeOption = DEFAULT_HOME,
) -> "Answer[Synced]":
    """Bring a PostgreSQL database up to the ledger. Only the months that changed are loaded."""
    from tengerim.presenting.sync import show_synced

    return Answer(open_warehouse(home).sync(url, afresh=afresh), show_synced)
