"""Brings a PostgreSQL database up to the ledger."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.postgres import postgres, server_of
from tengerim.core.results import brief
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.serving.database_file import examine_database
from tengerim.serving.reporting import reporting_views
from tengerim.serving.served import served_marts
from tengerim.serving.updating import is_database_current, published_database

if TYPE_CHECKING:
    from tengerim.core.postgres import Postgres
    from tengerim.serving.postgres.syncing import Loaded


@brief
@dataclass(frozen=True)
class Synced:
    """`months` are those whose rows were replaced or removed. There are none if the database was up to date."""

    server: str
    months: list[Month]
    row_count: int


def sync(session: Session, url: str, *, afresh: bool = False) -> Synced:
    """With `afresh`, every row is loaded again, whichever home the database was synced from."""
    with postgres(url) as target:
        loaded = _load_while_checking(session, target, afresh) or _load_checked(session, target, afresh)
    if loaded.missing_roles:
        session.progress.note(
            tr(
                "This user may not create the roles {roles}, so only it can read the data. Have them created, and sync"
                " again.",
                roles=", ".join(loaded.missing_roles),
            )
        )
    return Synced(server_of(url), loaded.months, loaded.row_count)


def _load_while_checking(session: Session, target: "Postgres", afresh: bool) -> "Loaded | None":
    """Hashing takes longer with each month stored, so it runs meanwhile. Nothing is kept from a file that fails it."""
    from psycopg import Rollback

    if not is_database_current(session):
        return None
    with ThreadPoolExecutor(1) as checker, target.transaction():
        examined = checker.submit(examine_database, session.home, session.home.published)
        try:
            loaded = _load(session, target, session.home.published, afresh)
        except Exception:
            if examined.result().is_intact:
                raise
        else:
            if examined.result().is_intact and examined.result().is_untouched_since():
                return loaded
        raise Rollback
    return None


def _load_checked(session: Session, target: "Postgres", afresh: bool) -> "Loaded":
    if (database := published_database(session)) is None:
        raise TengerimError(tr("Nothing is published in {home}, so there is nothing to sync.", home=session.home.root))
    return _load(session, target, database, afresh)


def _load(session: Session, target: "Postgres", database: Path, afresh: bool) -> "Loaded":
    # These need the driver, which `postgres` has asked for.
    from tengerim.serving.postgres.syncing import Syncing
    from tengerim.serving.postgres.tables import published_tables

    with connect(database, read_only=True) as published, session.progress.step(tr("Loading what has changed")):
        tables = published_tables(published, served_marts(Ledger.read(session)))
        return Syncing(published, target, tables, reporting_views(session), session.private_folder()).run(afresh=afresh)
