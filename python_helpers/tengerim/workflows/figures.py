"""Opens one month's marts for a quick look, at a cost that does not grow with the months stored."""

from collections.abc import Iterator
from contextlib import contextmanager

from tengerim.core.months import Month
from tengerim.core.sql import Connection, connect, scalar
from tengerim.engine.session import Session
from tengerim.home.drafts import all_drafts, open_settled_draft
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.records import quoted
from tengerim.serving.served import Served
from tengerim.serving.updating import require_whole
from tengerim.workflows.editions import Edition, open_month
from tengerim.workflows.readiness import is_same_as_latest, is_spent


def has_newer_draft(ledger: Ledger, month: Month) -> bool:
    """A draft that has been published as it is gives way to that version."""
    if month in ledger.closings and is_spent(ledger, month, all_drafts(ledger.home).get(month)):
        return False
    with open_settled_draft(ledger.home, month) as connection:
        return connection is not None and not is_same_as_latest(connection, ledger, month)


@contextmanager
def open_figures(session: Session, month: Month, draft: bool | None = None) -> Iterator[tuple[Connection, int | None]]:
    """The marts, and the version that they are unless it is a draft. By default a draft only if it is newer.

    Queries must still filter on `month`. The marts that follow the whole ledger may be missing.
    """
    ledger = require_whole(session)
    if latest := ledger.latest(month):
        draft = has_newer_draft(ledger, month) if draft is None else draft
        # With nothing to work out, it writes nothing to its scratch folder.
        if not draft and (served := Served(ledger, session.home.root)).is_stored_whole(month):
            with connect() as connection:
                connection.execute(";".join(["create schema marts", *_views(served, month)]))
                yield connection, latest.number
            return
    editions = list(Edition) if draft is None else [Edition.DRAFT if draft else Edition.PUBLISHED]
    with open_month(session, month, editions) as (connection, edition):
        number = "select version from audit.versions where month = ? and is_latest"
        yield connection, scalar(connection, number, [month.first_day]) if edition is Edition.PUBLISHED else None


def _views(served: Served, month: Month) -> Iterator[str]:
    """Over the ledger's own files, so that only this month's bytes have to be checked."""
    for table, mart in served.marts.items():
        if not mart.follows_ledger:
            yield f"create view {quoted(table)} as {served.whole_query(month, table)}"
