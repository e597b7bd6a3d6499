"""Puts a new `published.duckdb` and `parquet` in place, whoever has the old ones open and whatever they put there."""

import shutil
from collections.abc import Collection
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from tengerim._wording import tr
from tengerim.console import note
from tengerim.durable import _rename_into_place, flush, move_into_place
from tengerim.home import Home, _log_of
from tengerim.ledger import _recycling
from tengerim.sql import connect, literal

_OBJECTS = """
    select schema_name || '.' || table_name from duckdb_tables() where database_name = 'published'
    union select schema_name || '.' || view_name from duckdb_views() where database_name = 'published' and not internal
    union select schema_name || '.' || function_name from duckdb_functions()
    where database_name = 'published' and not internal
    order by 1
"""
# What DuckDB says, on Linux, on Windows and within one process, of a file that is open for writing.
_HELD = ("lock", "another process", "already")


def waiting(home: Home) -> Path:
    return home.root / "published.next.duckdb"


def copy_database(home: Home, source: Path, target: Path) -> None:
    """With its log, and a note of the state that was copied, by which a later write to the source is noticed."""
    _origin(target).write_text(_state(source), encoding="utf-8")
    _recycling.copy(home, source, target)
    flush(target)
    if _log_of(source).exists():
        shutil.copyfile(_log_of(source), _log_of(target))


def is_copy(database: Path) -> bool:
    return _origin(database).exists()


def is_copy_of(source: Path, copy: Path) -> bool:
    """Whether it began as the source is now."""
    return is_copy(copy) and _origin(copy).read_text(encoding="utf-8") == _state(source)


def discard_copy(copy: Path) -> None:
    for path in (copy, _log_of(copy), _origin(copy)):
        path.unlink(missing_ok=True)


def swap_database(home: Home, built: Path, aside: Path, own_tables: Collection[str], *, is_urgent: bool) -> None:
    """Windows never replaces an open file, and lets it be moved aside only if its reader allows that.

    Failing both, the new file waits, and Tengerim's own commands read it. So it does for a program that is writing to
    the old one, unless BI would miss something new.
    """
    is_carried_over = is_copy_of(home.published, built)
    if built != waiting(home):
        move_into_place(built, waiting(home))
    try:
        reason = _others_work(home.published, own_tables, is_carried_over=is_carried_over)
    except duckdb.Error as error:
        is_held = any(word in str(error).replace(str(home.published), "").lower() for word in _HELD)
        if is_held and not is_urgent:
            note(tr("Another program has {path} open for writing. Connect to it read-only.", path=home.published))
            return
        reason = tr("Another program has it open for writing.") if is_held else tr("It could not be read.")
    try:
        if reason:
            _set_aside(home, reason)
        _replace(home, aside)
    except PermissionError:
        _note_held(home.published)


def swap_parquet(home: Home, built: Path, aside: Path) -> None:
    """`built` is flushed already."""
    try:
        if home.parquet.exists():
            home.parquet.replace(aside)
    except PermissionError:
        _note_held(home.parquet)
    else:
        _rename_into_place(built, home.parquet)


def _others_work(database: Path, own_tables: Collection[str], *, is_carried_over: bool) -> str | None:
    """What would be lost with this file."""
    if not database.exists():
        return None
    with connect() as connection:
        connection.execute(f"attach {literal(database)} as published (read_only)")
        if is_carried_over:
            return None
        others = [name for (name,) in connection.execute(_OBJECTS).fetchall() if name not in own_tables]
    return tr("It holds what Tengerim did not make: {names}.", names=", ".join(others)) if others else None


def _set_aside(home: Home, reason: str) -> None:
    kept = home.root / "set-aside" / f"{datetime.now(UTC):%Y-%m-%dT%H%M%S.%fZ}" / home.published.name
    kept.parent.mkdir(parents=True)
    try:
        home.published.replace(kept)
    except PermissionError:
        kept.parent.rmdir()
        raise
    if _log_of(home.published).exists():
        _log_of(home.published).replace(_log_of(kept))
    moved = tr("{path} is replaced, and the old file is kept as {kept}.", path=home.published, kept=kept)
    note(f"{moved} {reason} " + tr("Keep your own tables in another database, and attach this one read-only."))


def _replace(home: Home, aside: Path) -> None:
    # Left by a program that opened the file for writing. It must not be replayed into the new one.
    _log_of(home.published).unlink(missing_ok=True)
    _recycling.keep_for_next_copy(home)
    try:
        move_into_place(waiting(home), home.published)
    except PermissionError:
        if not home.published.exists():
            raise
        home.published.replace(aside)
        try:
            move_into_place(waiting(home), home.published)
        except OSError:
            # It was the waiting file that a reader held.
            aside.replace(home.published)
            raise


def _origin(copy: Path) -> Path:
    return copy.with_name(f"{copy.name}.origin")


def _state(database: Path) -> str:
    found = [path.stat() for path in (database, _log_of(database)) if path.exists()]
    return str([database.name, *((each.st_size, each.st_mtime_ns) for each in found)])


def _note_held(path: Path) -> None:
    note(
        tr(
            "Another program holds {path} open, so it still shows the earlier state."
            " Once that is closed, any tengerim command, such as `tengerim status`, brings it up to date.",
            path=path,
        )
    )
