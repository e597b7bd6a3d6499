"""The markets that have no inputs in a month. Their many models take longer to plan than a small month to settle."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from tengerim.engine._release import changed_files
from tengerim.engine.nodes import Node
from tengerim.sql import _no_rows

# The other optional domains also read the balancing market's inputs.
_EMPTY_WITHOUT_INPUTS = ("single_buyer", "capacity")
_REFUSAL_COLUMNS = {
    "source_file": "varchar",
    "source_row": "integer",
    "column_name": "varchar",
    "cause": "varchar",
    "wording": "varchar",
}


def emptied(nodes: Sequence[Node], domains: Collection[str]) -> list[Node]:
    """Such a market's tables get their columns and no rows. Only the release's own models are known to give none."""
    idle = set() if changed_files() else set(_EMPTY_WITHOUT_INPUTS).difference(domains)
    return [
        replace(node, sql=_columns_only(node)) if node.domain in idle and node.materialized == "table" else node
        for node in nodes
    ]


def _columns_only(node: Node) -> str:
    if node.has_contract:
        return _no_rows({column["name"]: column["data_type"] for column in node.columns})
    return _no_rows(_REFUSAL_COLUMNS) if "refusals" in node.tags else f"from ({node.sql}\n) limit 0"
