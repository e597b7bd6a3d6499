"""How a settled draft stands to the ledger: already published, out of date, or ready."""

from contextlib import suppress
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.sql import Connection, file_of, scalar
from tengerim.home.seals import checksum, sealed_checksum
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.comparison import Live, comparable_marts, same_rows
from tengerim.ledger.frozen_inputs import is_frozen
from tengerim.ledger.history import dependencies_in
from tengerim.ledger.records import Record, declared_columns
from tengerim.ledger.staleness import outdated, staleness
from tengerim.project import declared_sources
from tengerim.quality.doubts import open_codes
from tengerim.workflows.doubting import draft_doubts


def is_same_as_latest(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Whether a settled draft is the very file that the month's latest version was made from, or has the same rows."""
    latest = ledger.latest(month)
    if latest is None:
        return False
    # Another command may have shelved it since it was opened.
    with suppress(FileNotFoundError):
        if (published_from := latest.manifest.get("draft_sha256")) and published_from == checksum(file_of(connection)):
            return True
    if not _has_rows_of(latest, connection, ledger):
        return False
    # Settled again since it turned stale, it has to be published even if no figure moved.
    return not staleness(ledger, month) or bool(why_outdated(connection, ledger, month))


def is_spent(ledger: Ledger, month: Month, draft: Path | None) -> bool:
    """Whether a closed month's draft was put aside as the one that its latest version was made from.

    It can never be published again, so nothing hangs on its bytes, and reading every month's would take seconds.
    """
    if month not in ledger.closings or draft is None or draft.parent == ledger.home.root:
        return False
    return bool(sealed_checksum(ledger.home, month) == ledger.version(month).manifest.get("draft_sha256", ""))


def is_published(connection: Connection, ledger: Ledger, month: Month) -> bool:
    """Whether the month's latest version already says all that this draft does."""
    latest = ledger.latest(month)
    return latest is not None and not staleness(ledger, month) and _has_rows_of(latest, connection, ledger)


def _has_rows_of(latest: Record, connection: Connection, ledger: Ledger) -> bool:
    # The same rows may have come with something that was not read, such as a column that voids them.
    if open_codes(draft_doubts(connection, ledger, latest.month)):
        return False
    tables = {f"raw.{table['name']}": declared_columns(table) for _, table in declared_sources("_sources.yml")}
    draft = Live(connection, ledger.marts)
    marts = comparable_marts(latest, draft)
    if latest.month in ledger.closings:
        # Settled again after closing, the same inputs give the same amounts, but marts that say they are frozen.
        kept = {table for table, mart in ledger.marts.items() if not is_frozen(mart.domain)}
        marts = {table: marts[table] for table in marts if table in kept or table == "marts.fct_monthly_totals"}
    tables = marts | tables
    return all(same_rows(connection, latest, draft, name, columns) for name, columns in tables.items())


def why_outdated(connection: Connection, ledger: Ledger, month: Month) -> list[str]:
    """What has happened in the ledger, since the draft was loaded, that would change its figures."""
    booked_as = scalar(connection, "select version from ledger.booking")
    if month not in ledger.closings:
        lost_closing = [tr("{month} is no longer closed", month=month)] if booked_as else []
        return lost_closing + outdated(ledger, month, dependencies_in(connection))
    if booked_as is None:
        return [tr("{month} was closed after it was settled", month=month)]
    return [] if booked_as == ledger.next_number(month) else [tr("{month} has had another version since", month=month)]
