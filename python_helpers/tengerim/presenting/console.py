"""Results go to standard output, progress and warnings to standard error. Users' text is never read as markup."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from rich.box import SIMPLE_HEAD
from rich.console import Console
from rich.table import Table

from tengerim.core.progress import Event
from tengerim.language.messages import figure, localised

if TYPE_CHECKING:
    from rich.status import Status

_UNWRAPPED_WIDTH = 10_000


def _console(*, stderr: bool = False, width: int | None = None) -> Console:
    return Console(stderr=stderr, width=width, markup=False, highlight=False, emoji=False)


@dataclass(frozen=True)
class Block:
    """A text, or a table whose columns at `figures` hold numbers."""

    text: str = ""
    is_note: bool = False
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    figures: Sequence[int] = ()


_captured: ContextVar[list[Block] | None] = ContextVar("captured", default=None)


@contextmanager
def capturing() -> Iterator[list[Block]]:
    """Collects what this thread would print."""
    blocks: list[Block] = []
    token = _captured.set(blocks)
    try:
        yield blocks
    finally:
        _captured.reset(token)


def say(text: str = "") -> None:
    _show(Block(text))


def note(text: str) -> None:
    _show(Block(text, is_note=True))


def _show(block: Block) -> None:
    if (blocks := _captured.get()) is not None:
        blocks.append(block)
    elif block.header:
        table = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for position, title in enumerate(block.header):
            table.add_column(title, justify="right" if position in block.figures else "left")
        for row in block.rows:
            table.add_row(*row)
        _console(width=_UNWRAPPED_WIDTH).print(table)
    else:
        _console(stderr=block.is_note).print(block.text, soft_wrap=True)


class ProgressPrinter(logging.Handler):
    """Prints notes, and how long each step took. A terminal also shows a step while it runs."""

    def __init__(self) -> None:
        super().__init__()
        self._steps: list[Status | None] = []

    def emit(self, record: logging.LogRecord) -> None:
        event = vars(record)["event"]
        if event is Event.STARTED:
            console = _console(stderr=True)
            self._steps.append(console.status(record.getMessage()) if console.is_terminal else None)
            if spinner := self._steps[-1]:
                spinner.start()
        elif event is not Event.NOTE and (spinner := self._steps.pop()):
            spinner.stop()
        if record.levelno >= logging.INFO:
            note(record.getMessage())


def show_table(header: Sequence[str], body: Iterable[Sequence[object]], *, grouped: bool = True) -> None:
    """Print rows at full width: a figure that is cut or folded is worse than a long line."""
    body = list(body)
    figures = [at for at in range(len(header)) if any(_is_number(row[at]) for row in body)]
    _show(Block(header=header, rows=[[_cell(value, grouped) for value in row] for row in body], figures=figures))


def _is_number(value: object) -> bool:
    return isinstance(value, int | Decimal | float) and not isinstance(value, bool)


def _cell(value: object, grouped: bool) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | Decimal):
        return figure(value) if grouped else f"{Decimal(value):f}"
    if grouped and type(value) is date:
        return localised(value)
    return "" if value is None else str(value)
