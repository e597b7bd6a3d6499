"""Results go to standard output, progress and warnings to standard error. Users' text is never read as markup."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import starmap, zip_longest
from typing import TYPE_CHECKING

from rich.cells import cell_len
from rich.console import Console
from rich.control import strip_control_codes

from tengerim.core.progress import Event
from tengerim.language.messages import figure, localised

if TYPE_CHECKING:
    from rich.status import Status


def _console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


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
        titles, *lines = _aligned(block)
        _console().out(titles, style="bold")
        _console().out("\n".join(["─" * cell_len(titles), *lines]))
    else:
        _console(stderr=block.is_note).print(block.text, soft_wrap=True)


def _aligned(table: Block) -> list[str]:
    """Rich's own table takes a second for every three thousand rows."""
    lines = [
        line
        for row in (table.header, *table.rows)
        for line in zip_longest(*(strip_control_codes(cell).expandtabs().split("\n") for cell in row), fillvalue="")
    ]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]

    def padded(at: int, text: str) -> str:
        room = " " * (widths[at] - cell_len(text))
        return room + text if at in table.figures else text + room

    return ["   ".join(starmap(padded, enumerate(line))) for line in lines]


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
