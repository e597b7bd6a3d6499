"""What `publish` and `close` say at the end."""

from collections import Counter

from tengerim.console import figure, note, say, show_table
from tengerim.home import Home
from tengerim.ledger.catalog import CORRECTIONS, Ledger
from tengerim.ledger.closing import Closure
from tengerim.ledger.publishing import Publication
from tengerim.ledger.staleness import staleness
from tengerim.quality.checks import Status
from tengerim.sql import connect, rows


def show_publication(home: Home, publication: Publication) -> None:
    version = publication.version
    if not publication.is_new:
        say(f"The draft of {version.month} is unchanged from version {version.number}, so no version was added.")
        return
    for result in publication.checks:
        if result.status in (Status.WARNED, Status.ACCEPTED):
            note(str(result))
    counts = Counter(result.status for result in publication.checks)
    say(f"{version.month} is published as version {version.number}, in {home.published}.")
    say("Checks: " + ", ".join(f"{counts[status]} {status}" for status in Status if counts[status]) + ".")
    if version.has_rows(CORRECTIONS):
        with connect() as connection:
            booked = rows(connection, f"{version.select(CORRECTIONS)} order by subject_id")
        say(f"\nThese differences are booked into {booked[0]['booked_month']:%Y-%m}. Positive is a charge.")
        show_table(["subject", "tenge"], [(row["subject_id"], row["amount"]) for row in booked])
    ledger = Ledger.read(home)
    if stale := [str(month) for month in ledger.versions if staleness(ledger, month)]:
        note(f"Stale now: {', '.join(stale)}. A stale month has to be settled and published again before it is closed.")


def show_closure(closure: Closure) -> None:
    closing = closure.closing
    if closure.is_new:
        for text in closing.manifest["warnings"]:
            note(f"Warning: {text}")
        say(f"{closing.month} is closed on version {closing.number}, and its prices are frozen.")
    else:
        say(f"{closing.month} was already closed, on version {closing.number}. Nothing was changed.")
    with connect() as connection:
        for registry in rows(connection, closing.select("marts.fct_registry_months")):
            bound = f"no fewer than {registry['pair_lower_bound']} are possible"
            say(
                f"The registry clears {figure(registry['amount'])} tenge among {registry['party_count']} parties"
                f" in {registry['pair_count']} pairs ({'proved minimal' if registry['proved_minimal'] else bound})."
            )
            say(
                f"Within regions: {figure(registry['in_region_amount'])}"
                f" of at most {figure(registry['in_region_ceiling'])}."
            )
            say(f"Set off against unpaid debts: {figure(registry['set_off_amount'])}.")
            say(
                f"Through pairs repeated within three months, for want of others: {figure(registry['relaxed_amount'])}."
            )
