"""Where a database differs from the one that it was copied from, by DuckDB's own log of what it wrote.

The note names both files by inode, size and time of writing. It says nothing of any other pair.
"""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from tengerim.home import Home
from tengerim.sql import Connection

PIECE_BYTES = 2**18


def watch(connection: Connection) -> None:
    connection.execute("call enable_logging('FileSystem', storage = 'memory')")


def note_down(home: Home, connection: Connection, original: os.stat_result, copy: Path) -> None:
    """Keep what the connection wrote to the copy. It was watched before it attached the copy, and has let go."""
    writes = "select pos, pos + bytes from duckdb_logs_parsed('FileSystem') where op = 'WRITE' and suffix(path, ?)"
    spans = connection.execute(writes, [copy.name]).fetchall()
    pieces = {piece for start, end in spans for piece in covering(start, end)}
    # A log that lacks the header or the file's growth cannot be trusted for the rest.
    if pieces >= {0, *covering(original.st_size, copy.stat().st_size)}:
        with suppress(OSError):
            home.cache.mkdir(exist_ok=True)
            files = _identities(original, copy.stat())
            _note(home).write_text(json.dumps([files, sorted(pieces)]), encoding="utf-8")


def between(home: Home, old: Path, new: Path) -> Iterable[int]:
    """The pieces that may differ: all of them, unless the note is about these two."""
    with suppress(OSError, ValueError, TypeError):
        files, pieces = json.loads(_note(home).read_bytes())
        if files == _identities(old.stat(), new.stat()):
            return list(pieces)
    return covering(0, new.stat().st_size)


def covering(start: int, end: int) -> range:
    return range(start // PIECE_BYTES, (end - 1) // PIECE_BYTES + 1) if start < end else range(0)


def _identities(*files: os.stat_result) -> list[list[int]]:
    return [[found.st_ino, found.st_size, found.st_mtime_ns] for found in files]


def _note(home: Home) -> Path:
    return home.cache / "replaced.pieces"
