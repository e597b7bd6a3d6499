"""What dbt makes of the project's files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Node:
    """A seed, model or test. `path` is its file in the project, and a test's `sql` selects offending rows.

    `code` is a Python model as dbt compiled it. A node with a `selector` is left to dbt, which knows it by that.
    `sources` are the dbt sources that it reads, each as `schema.table`.
    """

    name: str
    kind: str
    domain: str
    path: str
    schema: str
    materialized: str
    sql: str
    description: str
    parents: list[str]
    tags: list[str]
    column_types: dict[str, str]
    alias: str = ""
    code: str = ""
    columns: list[dict[str, Any]] = field(default_factory=list)
    meta: dict[str, Any] = field(default_factory=dict)
    has_contract: bool = False
    keeps_descriptions: bool = False
    only_warns: bool = False
    unique_id: str = ""
    selector: str = ""
    sources: list[str] = field(default_factory=list)

    @property
    def table(self) -> str:
        return self.alias or self.name


@dataclass(frozen=True)
class NodeResult:
    """`status` is success, error or skipped; for a test that ran, pass, warn or fail."""

    node: Node
    status: str
    message: str = ""

    @property
    def failed(self) -> bool:
        return self.status in ("error", "fail")


def with_ancestors(nodes: Sequence[Node], is_wanted: Callable[[Node], bool]) -> list[Node]:
    """`nodes` has parents before their children, and so has the result."""
    names: set[str] = set()
    for node in reversed(nodes):
        if is_wanted(node) or node.name in names:
            names |= {node.name, *node.parents}
    return [node for node in nodes if node.name in names]


def with_descendants(nodes: Sequence[Node], is_wanted: Callable[[Node], bool]) -> list[Node]:
    found: dict[str, Node] = {}
    for node in nodes:
        if is_wanted(node) or not found.keys().isdisjoint(node.parents):
            found[node.name] = node
    return list(found.values())


def follows_ledger(node: Node) -> bool:
    return bool(node.meta.get("follows_ledger"))
