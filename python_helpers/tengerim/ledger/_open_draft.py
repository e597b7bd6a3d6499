"""Opens a draft for `publish` without changing it, so that it stays readable and safe from a kill."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from tengerim._seals import made_by_settle
from tengerim._wording import tr
from tengerim.engine.plans import plan_for
from tengerim.errors import TengerimError
from tengerim.home import DATABASE_NAME, _log_of
from tengerim.ledger import _recycling
from tengerim.ledger._database import spilling_in
from tengerim.ledger._swapping import _state
from tengerim.ledger.catalog import Ledger
from tengerim.months import Month
from tengerim.sql import Connection, literal


def needs_no_copy(ledger: Ledger, month: Month, draft: Path) -> bool:
    """A correction is booked in the draft, and dbt and a team's own tests may write there too."""
    is_only_read = all(node.is_proven and not node.selector for node in plan_for(ledger.home, []))
    return is_only_read and month not in ledger.closings and made_by_settle(ledger.home, draft)


@contextmanager
def in_place(draft: Path, scratch: Path) -> Iterator[Connection]:
    """Read-only. A cursor starts in a database in memory, which can be written to."""
    # Mapping spares a copy of each block. It is safe only on a local disk, and DuckDB's memory limit does not cover it.
    is_mapped = _recycling.is_possible(draft) and not os.environ.get("TENGERIM_MEMORY_LIMIT")
    options = "read_only, io_mode 'mmap'" if is_mapped else "read_only"
    with spilling_in(scratch) as connection:
        yield connection.execute(f"attach {literal(draft)} as draft ({options}); use draft")


@contextmanager
def unchanged(draft: Path, month: Month) -> Iterator[None]:
    """DuckDB's lock keeps writers out, but not on every disk, and not until the file is attached."""
    before = _state(draft)
    yield
    if _state(draft) != before:
        raise TengerimError(
            tr("Another program changed the draft of {month} meanwhile, so nothing was published.", month=month)
        )


@contextmanager
def naming_damage(draft: Path) -> Iterator[None]:
    """DuckDB finds a damaged block only as it reads it, and does not say of which file."""
    try:
        yield
    except duckdb.Error as error:
        if "Corrupt database file" not in str(error):
            raise
        advice = tr("The draft {path} is damaged. Settle it again.", path=draft)
        raise TengerimError(f"{advice}\n{error}") from error


def working_copy(draft: Path, scratch: Path) -> Path:
    for path in filter(Path.exists, (draft, _log_of(draft))):
        shutil.copyfile(path, scratch / path.name)
    return scratch / DATABASE_NAME
