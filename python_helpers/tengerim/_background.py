"""Work that runs beside a block of code."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar

_Result = TypeVar("_Result")


@contextmanager
def meanwhile(work: Callable[[], _Result]) -> Iterator[Future[_Result]]:
    """It speaks the caller's language. The block's end waits for it, and raises its error unless the block has one."""
    with ThreadPoolExecutor(1) as background:
        started = background.submit(copy_context().run, work)
        yield started
    started.result()
