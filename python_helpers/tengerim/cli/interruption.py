"""Answers Ctrl-C by saying whether anything was stored."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any

import typer

from tengerim.cli.options import DEFAULT_HOME
from tengerim.home.folders import DATABASE_NAME, Home
from tengerim.language.messages import tr
from tengerim.presenting.console import note

_INTERRUPTED = 130


def interruptible(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**arguments: Any) -> None:
        with _answering_interruption(Home(Path(arguments.get("home", DEFAULT_HOME)))):
            command(**arguments)

    return run


@contextmanager
def _answering_interruption(home: Home) -> Iterator[None]:
    before = _stored(home)
    with _noting_ctrl_c() as pressed:
        try:
            yield
        except BaseException as error:
            # Within a query, DuckDB turns Ctrl-C into an error of its own.
            if not (pressed or isinstance(error, KeyboardInterrupt)):
                raise
            if _stored(home) == before:
                note(tr("Interrupted. Nothing was changed in the warehouse."))
            else:
                note(tr("Interrupted after a change was stored, whole. `tengerim status` shows where things stand."))
            raise typer.Exit(_INTERRUPTED) from None


@contextmanager
def _noting_ctrl_c() -> Iterator[list[int]]:
    pressed: list[int] = []

    def interrupt(number: int, frame: object) -> None:
        pressed.append(number)
        raise KeyboardInterrupt

    is_ours = threading.current_thread() is threading.main_thread()
    is_ours = is_ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if is_ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield pressed
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _stored(home: Home) -> set[object]:
    """The ledger's records, and the drafts wherever they are shelved."""
    drafts = [*home.root.glob(DATABASE_NAME), *home.root.glob(f"drafts/*/{DATABASE_NAME}")]
    return {*home.ledger.glob("*/*"), *(draft.stat().st_mtime_ns for draft in drafts)}
