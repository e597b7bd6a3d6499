"""Adds a record to the ledger, and gives BI what follows from it."""

from collections.abc import Mapping
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.files import flush, move_into_place, rename_into_place
from tengerim.core.sql import Connection, connect
from tengerim.language.messages import tr
from tengerim.ledger import chain, head
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.entries import next_entry, write_entry
from tengerim.ledger.records import Record
from tengerim.serving import updating


def commit(after: Ledger, record: Record, folder: Path, scratch: Path) -> None:
    """Add a record to the ledger. One rename does it, and nothing after that needs disk space."""
    with connect() as connection:
        if foreign := record.other_months(connection):
            raise TengerimError(
                tr(
                    "Nothing was stored as {month}, since these tables hold rows of another month: {tables}.",
                    month=record.month,
                    tables=", ".join(foreign),
                )
            )
    home = after.home
    with after.session.progress.step(tr("Updating the published data")):
        replacement = updating.prepare(updating.inspect(after), scratch / "published")
        next_head = scratch / "head.json"
        next_head.write_bytes(head.head_bytes(after.records))
        flush(next_head)
        head.head_folder(home).mkdir(parents=True, exist_ok=True)
        move_into_place(record.folder, folder)
        try:
            rename_into_place(next_head, head.head_file(home, after.records))
            replacement.swap_in()
        except (OSError, KeyboardInterrupt) as error:
            raise TengerimError(
                tr(
                    "{folder} is stored, but the files that BI reads could not be replaced: {error}."
                    " Run the command again to bring them up to date.",
                    folder=folder,
                    error=str(error) or tr("interrupted"),
                )
            ) from error


def commit_entry(connection: Connection, ledger: Ledger, facts: Mapping[str, object], scratch: Path) -> None:
    """Add the connection's schema `entry` to the ledger."""
    entry = write_entry(connection, ledger, scratch / "entry", facts)
    commit(ledger.with_entry(entry), entry, ledger.home.ledger / chain.entry_name(next_entry(ledger)), scratch)
