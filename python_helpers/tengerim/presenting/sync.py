"""Says what `sync` did."""

from tengerim.language.messages import figure, tr
from tengerim.presenting.console import say
from tengerim.workflows.sync import Synced


def show_synced(synced: Synced) -> None:
    if not synced.months:
        say(tr("{server} is up to date.", server=synced.server))
        return
    months, count = ", ".join(map(str, synced.months)), figure(synced.row_count)
    say(
        tr(
            "{server} now follows the ledger in {months}. Rows loaded: {count}.",
            server=synced.server,
            months=months,
            count=count,
        )
    )
