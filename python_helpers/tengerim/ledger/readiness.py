"""How a settled draft stands to the ledger: already published, out of date, or ready."""

from tengerim.ledger.catalog import Ledger, version_marts
from tengerim.ledger.comparison import Live, content, same_rows
from tengerim.ledger.history import dependencies_in
from tengerim.ledger.records import declared_columns
from tengerim.ledger.staleness import outdated, staleness
from tengerim.months import Month
from tengerim.project import declared_sources
from tengerim.sql import Connection, scalar


def is_published(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Whether the month's latest version already says all that this draft does."""
    latest = ledger.latest(month)
    if latest is None or staleness(ledger, month):
        return False
    tables = {f"raw.{table['name']}": declared_columns(table) for _, table in declared_sources("_sources.yml")}
    if month in ledger.closings:
        # Settled again after closing, the same inputs give the same amounts, but marts that say they are frozen.
        tables["marts.fct_monthly_totals"] = latest.columns("marts.fct_monthly_totals")
    else:
        tables |= {name: content(columns) for name, columns in version_marts().items()}
    draft = Live(connection)
    return all(same_rows(connection, latest, draft, name, columns) for name, columns in tables.items())


def why_outdated(connection: Connection, ledger: Ledger, month: Month) -> list[str]:
    """What has happened in the ledger, since the draft was loaded, that would change its figures."""
    booked_as = scalar(connection, "select version from ledger.booking")
    if month not in ledger.closings:
        lost_closing = [f"{month} is no longer closed"] if booked_as else []
        return lost_closing + outdated(ledger, month, dependencies_in(connection))
    if booked_as is None:
        return [f"{month} was closed after it was settled"]
    return [] if booked_as == ledger.next_number(month) else [f"{month} has had another version since"]
