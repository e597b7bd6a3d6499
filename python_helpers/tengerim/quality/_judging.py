"""Has Great Expectations judge the checks' rows, in a process of its own where one was started ahead.

Its import takes longer than all the checks, and there it runs beside the rest of `publish`.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from tengerim.quality._left_out import leave_out_unused
from tengerim.quality.checks import ROWS_KEPT, Check, Result, Status

if TYPE_CHECKING:
    from tengerim.sql import Connection, Row

Judge = Callable[[Check, list[object]], list[int]]
_workers: list[subprocess.Popen[bytes]] = []


def start_ahead() -> None:
    if not _workers and "great_expectations" not in sys.modules:
        # -P keeps a file in the working directory from standing in for a module.
        command = [sys.executable, "-P", "-m", __name__]
        with suppress(OSError):
            worker = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                # Or Ctrl-C would end it, which this process would take for a failure to make up for.
                start_new_session=True,
            )
            _workers.append(worker)


def results(
    connection: "Connection", checks: Iterable[Check], judge: Judge, *, side_by_side: bool = False
) -> Iterator[Result]:
    """The queries run at once. Their rows are judged as the results are taken, with no further use of the database."""
    # Not above: the other process has no use for DuckDB.
    from tengerim.sql import _side_by_side

    checks = list(checks)
    found = (
        _side_by_side(connection, _rows_of, checks) if side_by_side else [_rows_of(connection, each) for each in checks]
    )
    return (_result(check, rows, judge) for check, rows in zip(checks, found, strict=True))


def _rows_of(connection: "Connection", check: Check) -> "list[Row]":
    from tengerim.sql import rows

    found = rows(connection, check.query)
    kinds = [str(kind) for name, kind, *_ in connection.description if name == check.expect.column]
    if len(kinds) != 1:
        raise KeyError(f"check {check.name} has {len(kinds)} columns named {check.expect.column}")
    if kinds[0].startswith("DECIMAL"):
        raise TypeError(f"check {check.name} judges a DECIMAL; cast it to BIGINT or DOUBLE")
    return found


def _result(check: Check, rows: "list[Row]", judge: Judge) -> Result:
    positions = judge(check, [row[check.expect.column] for row in rows]) if rows else []
    status = Status.PASSED if not positions else Status.FAILED if check.blocks else Status.WARNED
    shown = _first_rows(check, [rows[position] for position in positions])
    return Result(check.name, check.category, check.description, check.blocks, status, len(positions), shown)


def _first_rows(check: Check, offending: "list[Row]") -> "list[Row]":
    """The same month shows the same rows, in whatever order its marts were stored."""
    if "order by" not in check.query:
        offending.sort(key=lambda row: [(value is None, value) for value in row.values()])
    return offending[:ROWS_KEPT]


def offending_positions(check: Check, values: list[object]) -> list[int]:
    """If the other process fails, whatever the cause, this one does the work and so meets any error itself."""
    if _workers and (requests := _workers[0].stdin) and (answers := _workers[0].stdout):
        try:
            pickle.dump((check, values), requests)
            requests.flush()
            return list(pickle.load(answers))
        except BaseException as error:
            # An answer may be left in the pipe, which the next check must not take for its own.
            _stop()
            if not isinstance(error, OSError | EOFError | pickle.PickleError):
                raise
    from tengerim.quality import expectations

    return expectations._offending_positions(check, values)


@atexit.register
def _stop() -> None:
    while _workers:
        with suppress(OSError), _workers.pop() as worker:
            worker.kill()


def _serve() -> None:
    # The import makes millions of objects that live until this process ends.
    gc.disable()
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    leave_out_unused()
    from tengerim.quality import expectations

    expectations._frames()
    gc.freeze()
    gc.enable()
    while True:
        pickle.dump(expectations._offending_positions(*pickle.load(sys.stdin.buffer)), answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
