"""What the ledger's commands print."""

from collections import Counter

from tengerim.console import figure, note, say, show_table
from tengerim.home import Home
from tengerim.ledger.catalog import CORRECTIONS, Ledger
from tengerim.ledger.closing import Closure
from tengerim.ledger.diffing import Difference
from tengerim.ledger.overview import MonthStatus
from tengerim.ledger.publishing import Publication
from tengerim.ledger.staleness import staleness
from tengerim.ledger.verifying import Verdict
from tengerim.months import Month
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
    if version.row_count(CORRECTIONS):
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


def show_overview(home: Home, months: list[MonthStatus]) -> None:
    if not months:
        say(f"{home.root} holds no month yet. `tengerim settle` adds one.")
        return
    show_table(
        ["month", "state", "latest version", "registry from version", "draft"],
        [(str(each.month), each.state, each.latest_version, each.closed_version, each.draft) for each in months],
    )
    if notes := [text for each in months for text in each.notes]:
        say("\n" + "\n".join(notes))


def show_difference(month: Month, difference: Difference) -> None:
    new = "the draft" if difference.new == "draft" else f"version {difference.new}"
    say(f"{month}, from version {difference.old} to {new}:" + ("" if difference.found else " no difference."))
    if not difference.found:
        return
    if difference.nets:
        say("\nPayable less receivable, in tenge. A positive change is more to pay; the centre takes the other side.")
        show_table(["subject", "name", "before", "after", "change"], difference.nets)
    else:
        say("\nNobody pays more or less.")
    if not difference.inputs:
        say("\nNo input changed.")
    for table in difference.inputs:
        say(f"\n{table.name}: {table.changed} changed, {table.added} added, {table.removed} removed")
        for change in table.examples:
            say(f"  {change.row['source_file']}, row {change.row['source_row']}: {change}")
        if table.unshown:
            say(f"  and {table.unshown} more")
    if difference.history:
        say(f"\nTaken differently from earlier months: {', '.join(difference.history)}")
    if difference.marts:
        say(f"\nMarts that differ: {', '.join(difference.marts)}")


def show_verdict(verdict: Verdict) -> None:
    version = verdict.version
    title = f"Version {version.number} of {version.month}"
    if verdict.problems:
        say("\n".join([f"{title} does not verify.", *verdict.problems]))
        say(f"It was published by Tengerim {version.manifest['program_version']}.")
    else:
        registry = ", and so is its registry" if verdict.closing else ""
        say(f"{title} is intact. All {len(version.names_in('marts'))} marts are reproduced exactly{registry}.")
        say(f"Manifest SHA-256: {version.sha256}")
