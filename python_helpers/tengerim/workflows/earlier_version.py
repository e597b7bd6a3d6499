"""Shows a month as one of its stored versions has it, beside the other months as they are published."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from tengerim.core.months import Month
from tengerim.core.sql import connect, literal
from tengerim.engine.session import Session
from tengerim.ledger.records import Record, quoted, to_restore
from tengerim.serving.served import Served
from tengerim.serving.updating import published_database, require_whole
from tengerim.workflows.editions import Source, with_kind
from tengerim.workflows.stamp import Stamp


@contextmanager
def open_version(session: Session, month: Month, number: int) -> Iterator[Source]:
    """It has the month's registry unless that was formed from a later version."""
    ledger, folder = require_whole(session), session.private_folder()
    version, closed = ledger.version(month, number), ledger.closed_version(month)
    if damage := version.damage():
        raise to_restore(*damage)
    closed = closed if closed and closed.number <= number else None
    then = replace(
        ledger,
        versions={**ledger.versions, month: ledger.all_versions(month)[:number]},
        closings={each: closing for each, closing in ledger.closings.items() if each != month or closed},
    )
    served, database = Served(then, folder / "marts"), published_database(session)
    assert database
    with connect(folder / "version.duckdb") as connection:
        connection.execute(f"attach {literal(database)} as published (read_only)")
        connection.execute("create schema marts; create schema audit")
        connection.execute("create view audit.versions as from published.audit.versions")
        for table, mart in served.marts.items():
            parts = [f"from published.{quoted(table)}"]
            if not (mart.one_row_per or mart.follows_ledger):
                parts = [f"{parts[0]} where month != date '{month.first_day}'", *served.queries(month, table)]
            connection.execute(f"create view {quoted(table)} as {' union all '.join(f'({part})' for part in parts)}")

        def stamp(record: Record) -> Stamp:
            return with_kind(connection, Stamp(month, record.number, str(record.written_at.replace(tzinfo=None))))

        yield Source(connection, stamp(version), stamp(closed) if closed else None)
