"""When the small tables are compressed.

DuckDB does that at a checkpoint, on one core, and one that it starts by itself holds up the model on the other.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import duckdb

from tengerim._background import meanwhile
from tengerim.sql import Connection


@contextmanager
def put_off(connection: Connection) -> Iterator[None]:
    connection.execute("set checkpoint_threshold = '1TB'")
    yield
    connection.execute("reset checkpoint_threshold")


@contextmanager
def beside_reading(connection: Connection) -> Iterator[None]:
    def checkpoint() -> None:
        # It is refused while an older transaction is open, and is then left to the closing of the file.
        with suppress(duckdb.TransactionException):
            own.execute("checkpoint")

    with connection.cursor() as own, meanwhile(checkpoint):
        yield
