"""Writes that survive a kill or a power cut: build aside, flush, then rename."""

import os
import sys
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from threading import Event

from tengerim._background import meanwhile_until_over

_SECONDS_BETWEEN_FLUSHES = 0.3


def move_into_place(built: Path, target: Path) -> None:
    """Flush a finished file or folder and give it its name in one step. A folder's name must be free."""
    flush(built)
    _rename_into_place(built, target)


def _rename_into_place(built: Path, target: Path) -> None:
    """For what is flushed already."""
    target.parent.mkdir(parents=True, exist_ok=True)
    built.replace(target)
    _flush_names(target.parent)
    _flush_names(target.parent.parent)


def flush(path: Path) -> None:
    if path.is_dir():
        for child in path.iterdir():
            flush(child)
        _flush_names(path)
    # A file with a second name is a link to one that was flushed when it was written.
    elif path.stat().st_nlink < 2:
        with path.open("r+b") as file:
            os.fsync(file.fileno())


def _flushed_meanwhile(database: Path) -> AbstractContextManager[object]:
    """Leaves the last flush little to wait for. Windows lets nobody else open a database that is being written."""

    def keep_flushing(is_over: Event) -> None:
        while sys.platform != "win32" and not is_over.wait(_SECONDS_BETWEEN_FLUSHES):
            flush(database)

    return meanwhile_until_over(keep_flushing)


def _flush_names(folder: Path) -> None:
    # Windows and some network disks cannot flush a folder.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
