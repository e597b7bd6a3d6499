"""Makes the next copy of the published database out of the one replaced last, which differs from it by a month.

Only the pieces that differ are written, so the copy is exact whatever the old file holds.
"""

import os
import shutil
import signal
import sys
from contextlib import suppress
from pathlib import Path

from tengerim.home import Home

_PIECE_BYTES = 2**18


def keep_for_next_copy(home: Home) -> None:
    """Give the database a second name just before it is replaced."""
    if sys.platform == "linux":
        with suppress(OSError):
            home.cache.mkdir(exist_ok=True)
            _spare(home).unlink(missing_ok=True)
            os.link(home.published, _spare(home))


def copy(home: Home, source: Path, target: Path) -> None:
    with suppress(OSError):
        _spare(home).replace(target)
    if _is_unused(target):
        _write_differences(source, target)
    else:
        target.unlink(missing_ok=True)
        shutil.copyfile(source, target)


def _spare(home: Home) -> Path:
    return home.cache / "replaced.duckdb"


def _is_unused(path: Path) -> bool:
    """A reader may still be on the old file, and a backup may be a link to it. Only Linux can tell of readers."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError), path.open("r+b") as file:
            # A lease is refused if the file is open elsewhere. Should it be opened now, this signal is ignored.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            return path.stat().st_nlink == 1 and not path.is_symlink()
    return False


def _write_differences(source: Path, target: Path) -> None:
    with source.open("rb") as wanted, target.open("r+b") as held:
        while piece := wanted.read(_PIECE_BYTES):
            if held.read(len(piece)) != piece:
                held.seek(wanted.tell() - len(piece))
                held.write(piece)
        held.truncate(wanted.tell())
