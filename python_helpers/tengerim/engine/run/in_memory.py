"""Large steps that only other models read. Compressing one into the draft costs more than computing it.

A table with `in_memory` in its `meta` is held in memory while the build runs. The draft keeps a view of its SQL.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from tengerim.core.sql import Connection, identifier
from tengerim.engine.plan.nodes import Node, NodeResult

_DATABASE = "in_memory"


@contextmanager
def attached(connection: Connection, nodes: Iterable[Node]) -> Iterator[None]:
    if is_needed := any(map(_is_held, nodes)):
        connection.execute(f"attach if not exists ':memory:' as {_DATABASE}")
    yield
    if is_needed:
        connection.execute(f"detach {_DATABASE}")


def steps(node: Node) -> list[Node]:
    """What builds a node. Each needs a transaction of its own, which can write to only one database."""
    if not _is_held(node):
        return [node]
    held = replace(node, schema=_DATABASE, alias=node.name)
    return [held, replace(node, materialized="view", sql=f"from {_DATABASE}.{identifier(node.name)}")]


def lasting_views(results: Sequence[NodeResult]) -> list[Node]:
    """Children first, so that each is bound to its parents' tables in memory, and not to all the SQL behind those."""
    built = (result.node for result in reversed(results) if result.status == "success")
    return [replace(node, materialized="view") for node in built if _is_held(node)]


def _is_held(node: Node) -> bool:
    return bool(node.meta.get("in_memory")) and node.materialized == "table" and not (node.code or node.has_contract)
