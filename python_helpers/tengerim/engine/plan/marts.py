"""The marts that can be published, and how each is stored and served, as the `meta` of its contract says.

    backfill: true            a version from before this mart gets it from its model when it is served
    every_version: true       the rows of all a month's versions are served, with `version` and `is_latest` filled in
    one_row_per: [columns]    of all months, only the latest one's row of each key is served
    follows_ledger: true      a mart of the registry that no record stores: it is worked out from the whole ledger

A column's `backfill` is SQL over the stored row, which stands in for the column in a record from before it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from tengerim.core.domains import REGISTRY
from tengerim.engine.plan.nodes import Node, follows_ledger
from tengerim.language.messages import tr
from tengerim.project import PROJECT_DIR, meta

CORRECTIONS = "marts.fct_corrections"
DOUBTS = "marts.fct_doubts"
PARAMETERS = "marts.dim_rule_parameters"
SUSPECTS = "marts.fct_suspect_readings"
WARNINGS = "marts.fct_warnings"


@dataclass(frozen=True)
class Mart:
    """One that the project has dropped, and a record still holds, has no `node`."""

    columns: Mapping[str, str]
    node: Node | None = None
    domain: str = "common"
    backfill: bool = False
    every_version: bool = False
    one_row_per: tuple[str, ...] = ()
    column_backfills: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_of_closing(self) -> bool:
        return self.domain == REGISTRY.name and not self.follows_ledger

    @property
    def is_of_version(self) -> bool:
        return self.domain != REGISTRY.name

    @property
    def follows_ledger(self) -> bool:
        return self.domain == REGISTRY.name and self.node is not None and follows_ledger(self.node)

    def stand_ins(self, stored: Collection[str]) -> dict[str, str]:
        """SQL for those of its columns that are not stored and can be had from the ones that are."""
        found = {name: sql for name, sql in self.column_backfills.items() if name not in stored}
        if "hour_id" in self.columns and "hour_id" not in stored and {"operating_date", "hour"} <= set(stored):
            found.setdefault("hour_id", _hour_id())
        return found


Marts = Mapping[str, Mart]
"""By their names in a draft, such as `marts.fct_zone_hours`."""


def declared_marts(nodes: Sequence[Node]) -> Marts:
    return {f"marts.{node.table}": _mart(node) for node, lacks in _judged(nodes) if not lacks}


def unpublishable_marts(nodes: Sequence[Node]) -> list[str]:
    """A line for each, with what it lacks."""
    return [f"{node.name} ({node.path}): {'; '.join(lacks)}" for node, lacks in _judged(nodes) if lacks]


def mart_columns(marts: Marts) -> dict[str, dict[str, str]]:
    return {table: dict(mart.columns) for table, mart in marts.items()}


def version_marts(marts: Marts) -> dict[str, dict[str, str]]:
    return {table: dict(mart.columns) for table, mart in marts.items() if mart.is_of_version}


def closing_marts(marts: Marts) -> frozenset[str]:
    """The marts that belong to a month's closing, never to a version."""
    return frozenset(table for table, mart in marts.items() if mart.is_of_closing)


def _judged(nodes: Sequence[Node]) -> list[tuple[Node, list[str]]]:
    after_registry: set[str] = set()
    marts = []
    for node in nodes:
        if (node.domain == REGISTRY.name and _is_mart(node)) or not after_registry.isdisjoint(node.parents):
            after_registry.add(node.name)
        if _is_mart(node):
            marts.append((node, list(_lacks(node, node.name in after_registry and node.domain != REGISTRY.name))))
    return sorted(marts, key=lambda entry: entry[0].path)


def _is_mart(node: Node) -> bool:
    is_kept = node.kind != "test" and node.materialized != "ephemeral"
    return is_kept and (node.schema == "marts" or node.path.startswith("models/marts/"))


def _lacks(mart: Node, reads_registry: bool) -> Iterator[str]:
    if mart.schema != "marts":
        yield tr("it is not in the schema marts")
    if not mart.has_contract or not all(column["data_type"] for column in mart.columns):
        yield tr("it has no enforced contract")
    if not any(column["name"] == "month" and str(column["data_type"]).lower() == "date" for column in mart.columns):
        yield tr("it has no column month of type date")
    if reads_registry:
        yield tr("it reads the registry, which is formed only at closing, and is not in models/marts/registry")


def _mart(node: Node) -> Mart:
    settings, columns = node.meta, node.columns
    return Mart(
        columns={column["name"]: column["data_type"] for column in columns},
        node=node,
        domain=node.domain,
        backfill=bool(settings.get("backfill")),
        every_version=bool(settings.get("every_version")),
        one_row_per=tuple(settings.get("one_row_per", ())),
        column_backfills={each["name"]: str(meta(each)["backfill"]) for each in columns if "backfill" in meta(each)},
    )


@cache
def _hour_id() -> str:
    """From the models' own macro."""
    import jinja2

    macros: Any = jinja2.Template((PROJECT_DIR / "macros" / "common" / "hour_id.sql").read_text("utf-8-sig")).module
    return str(macros.hour_id("operating_date", "hour"))
