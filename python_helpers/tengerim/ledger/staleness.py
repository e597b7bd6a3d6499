"""Whether the history that a draft or a version took is still the ledger's.

Any new version of the previous month outdates it, since that month opens this one. A new version of an older month
does so only if it changes the figures that were taken.
"""

from collections.abc import Sequence

from tengerim.domains import DOMAINS
from tengerim.ledger.catalog import Dependency, Ledger, dependencies_of
from tengerim.ledger.comparison import NO_TABLES, same_rows
from tengerim.ledger.history import history_tables
from tengerim.ledger.records import declared_columns
from tengerim.months import Month
from tengerim.project import meta
from tengerim.sql import connect


def staleness(ledger: Ledger, month: Month) -> list[str]:
    """Why a published month is stale. A closed one never is: it keeps the history that it was closed with."""
    return [] if month in ledger.closings else outdated(ledger, month, dependencies_of(ledger.version(month)))


def outdated(ledger: Ledger, month: Month, dependencies: Sequence[Dependency]) -> list[str]:
    """In words, those that have been replaced in a way that matters."""
    reasons = []
    for taken in dependencies:
        now = ledger.dependency_on(taken.month, taken.tables)
        if now != taken and (taken.month == month.plus(-1) or not _gives_the_same(ledger, taken)):
            reasons.append(f"{taken.month} was {_state(taken)} and is now {_state(now)}")
    return reasons


def _gives_the_same(ledger: Ledger, taken: Dependency) -> bool:
    versions = ledger.versions.get(taken.month, [])
    then = next((version for version in versions if version.sha256 == taken.manifest_sha256), None)
    if not versions or (taken.version and then is None):
        return False
    declared = history_tables([domain.name for domain in DOMAINS])
    tables = [declared[name] for name in taken.tables if name in declared]
    with connect() as connection:
        return all(
            same_rows(connection, then or NO_TABLES, versions[-1], meta(table)["from"], declared_columns(table))
            for table in tables
        )


def _state(dependency: Dependency) -> str:
    return f"at version {dependency.version}" if dependency.version else "unpublished"
