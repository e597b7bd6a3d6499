"""Watches every write that a command makes, so that a test can fail it or look at the disk just before it."""

import errno
import os
import re
import sys
import threading
from contextlib import contextmanager
from unittest import mock

import duckdb

_FILE_EVENTS = {"os.mkdir", "os.rename", "os.link", "os.remove", "shutil.copyfile"}
_WRITING_SQL = re.compile(r"\b(checkpoint|commit|copy|create|delete|insert|update)\b")
_watchers = []
_one_at_a_time = threading.RLock()


def _before_write(kind, error_type=OSError):
    with _one_at_a_time:
        if _watchers:
            # The watcher's own writes are not watched.
            watcher = _watchers.pop()
            try:
                watcher(kind, error_type(os.strerror(errno.ENOSPC)))
            finally:
                _watchers.append(watcher)


def _audit(event, arguments):
    if event in _FILE_EVENTS or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
        _before_write(event)


sys.addaudithook(_audit)


@contextmanager
def watching_writes(watcher):
    """Calls `watcher(kind, error)` before each write. It may raise the error, which a full disk would give there."""
    execute = duckdb.DuckDBPyConnection.execute

    def watched_execute(connection, query, *arguments):
        if found := _WRITING_SQL.search(query):
            _before_write(found[1], duckdb.IOException)
        return execute(connection, query, *arguments)

    def watched_fsync(_):
        _before_write("fsync")

    with (
        mock.patch.object(duckdb.DuckDBPyConnection, "execute", watched_execute),
        mock.patch.object(os, "fsync", watched_fsync),
    ):
        _watchers.append(watcher)
        try:
            yield
        finally:
            _watchers.clear()
