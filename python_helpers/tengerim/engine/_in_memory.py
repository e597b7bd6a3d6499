"""Large steps that only other models read. Compressing one into the draft costs more than computing it.

A table tagged `in_memory` is held in memory while the build runs, and the draft keeps it as a view of its SQL.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from tengerim.engine.nodes import Node
from tengerim.sql import Connection, identifier

_DATABASE = "in_memory"


def steps(node: Node) -> list[Node]:
    """What builds it. Each needs a transaction of its own, which can write to only one database."""
    if not is_in_memory(node):
        return [node]
    held = replace(node, schema=_DATABASE, alias=node.name)
    return [held, replace(node, materialized="view", sql=f"from {_DATABASE}.{identifier(node.name)}")]


def last_steps(built: Sequence[Node]) -> list[Node]:
    return [replace(node, materialized="view") for node in built if is_in_memory(node)]


def is_in_memory(node: Node) -> bool:
    return "in_memory" in node.tags and node.materialized == "table" and not (node.code or node.has_contract)


@contextmanager
def attached(connection: Connection) -> Iterator[None]:
    connection.execute(f"attach if not exists ':memory:' as {_DATABASE}")
    yield
    connection.execute(f"detach {_DATABASE}")
