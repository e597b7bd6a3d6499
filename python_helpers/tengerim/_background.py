"""Work that runs beside a block of code."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event
from typing import TypeVar

_Result = TypeVar("_Result")


@contextmanager
def meanwhile(work: Callable[[], _Result]) -> Iterator[Future[_Result]]:
    """It speaks the caller's language. The block's end waits for it, and raises its error unless the block has one."""
    with ThreadPoolExecutor(1) as background:
        started = background.submit(copy_context().run, work)
        yield started
    started.result()


@contextmanager
def meanwhile_until_over(work: Callable[[Event], _Result]) -> Iterator[Future[_Result]]:
    """The work is given an event that is set when the block ends, however it ends, and should then stop."""
    is_over = Event()
    with meanwhile(lambda: work(is_over)) as started:
        try:
            yield started
        finally:
            is_over.set()
