"""Makes the next copy of the published database out of the one replaced last, which differs from it by a month.

Only the pieces that differ are written. A reader may still be on that file, and only Linux can tell, of its own
disks. Anywhere else the database is copied whole.
"""

import os
import re
import shutil
import signal
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from tengerim.home import Home
from tengerim.ledger._changed_pieces import PIECE_BYTES, between

_LOCAL_FILE_SYSTEMS = ("btrfs", "ext4", "overlay", "tmpfs", "xfs", "zfs")


def keep_for_next_copy(home: Home) -> None:
    """Give the database a second name just before it is replaced."""
    with suppress(OSError):
        _spare(home).unlink(missing_ok=True)
        if is_possible(home.published):
            home.cache.mkdir(exist_ok=True)
            os.link(home.published, _spare(home))


def copy(home: Home, source: Path, target: Path) -> None:
    target.touch()
    if _moved_over(_spare(home), target):
        _write_differences(source, target, between(home, target, source))
    else:
        with suppress(OSError):
            _spare(home).unlink()
        shutil.copyfile(source, target)


def is_possible(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        opened = Path(f"/proc/self/fdinfo/{file.fileno()}").read_bytes()
        mounts = Path("/proc/self/mountinfo").read_bytes().decode(errors="replace")
        kinds = dict(re.findall(r"^(\d+) .* - (\S+)", mounts, re.MULTILINE))
        return any(
            kinds.get(mount.decode()) in _LOCAL_FILE_SYSTEMS for mount in re.findall(rb"mnt_id:\s*(\d+)", opened)
        )
    return False


def _spare(home: Home) -> Path:
    return home.cache / "replaced.duckdb"


def _moved_over(spare: Path, new: Path) -> bool:
    """Not if it is open, has another name, or has other permissions than the new file."""
    if sys.platform == "linux" and is_possible(spare) and not spare.is_symlink():
        import fcntl

        def access(path: Path) -> list[object]:
            found, rules = path.stat(), {name: os.getxattr(path, name) for name in os.listxattr(path)}
            return [found.st_mode, found.st_uid, found.st_gid, found.st_nlink, rules]

        with suppress(OSError), spare.open("r+b") as file:
            # A lease is refused if the file is open elsewhere. Should it be opened now, this signal is ignored.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            if access(spare) == access(new):
                spare.replace(new)
                return True
    return False


def _write_differences(source: Path, target: Path, pieces: Iterable[int]) -> None:
    with source.open("rb") as wanted, target.open("r+b") as held:
        for number in pieces:
            start = held.seek(wanted.seek(number * PIECE_BYTES))
            piece = wanted.read(PIECE_BYTES)
            if held.read(len(piece)) != piece:
                held.seek(start)
                held.write(piece)
        held.truncate(wanted.seek(0, os.SEEK_END))
